"use literals";
import type { Port } from "../../types.ts";

export const sum = (ports: Port[]) => ports.reduce((a, b) => a + b, 0);
