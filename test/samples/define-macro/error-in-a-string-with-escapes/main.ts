import { clean } from "../clean.ts";

clean("\u{1F600}\n😀!a");
