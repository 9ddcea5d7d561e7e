"use literals";
import type { Port } from "../../types.ts";

export const x: Record<Port, string> = { 22: "ssh", 66000: "none" };
