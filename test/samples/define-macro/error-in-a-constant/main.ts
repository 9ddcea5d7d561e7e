import { clean } from "../clean.ts";

const TEXT = "!";
clean(TEXT);
