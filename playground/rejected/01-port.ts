// Out of range
"use literals";
import type { Port } from "../definitions/port.ts";

export const port: Port = 70000;
