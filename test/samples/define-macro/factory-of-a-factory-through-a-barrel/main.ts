import { tag } from "./index.ts";

export const text = tag("a");
