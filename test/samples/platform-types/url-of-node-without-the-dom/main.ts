"use literals";
import { URL as NodeURL } from "node:url";

export const a: URL = "nope";
export const b: NodeURL = "no";
