"use literals";
import type { Port } from "../../types.ts";

export const x: Port | number = 0;
