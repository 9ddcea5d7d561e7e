"use literals";
import { concat } from "unplugin-literals/macros";

const HOST = "https://a.test";
export const x: URL = concat(HOST, "/v1");
