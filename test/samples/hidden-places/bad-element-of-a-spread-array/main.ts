"use literals";
import type { Port } from "../../types.ts";

export const x: Port[] = [80, ...[443, 0]];
