"use literals";
import { concat, stringify } from "unplugin-literals/macros";

const HOST = "https://example.com";

export const spelling = stringify(1_000);
export const joined = concat(1, 2, 3, "abc");
export const api: URL = concat(HOST, "/v", 1);
