"use literals";
import type { Port } from "../../types.ts";

export const p: Port = 80;
