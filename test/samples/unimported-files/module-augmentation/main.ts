"use literals";
import type { Settings } from "./open.ts";

export const a: Settings = { port: 0 };
