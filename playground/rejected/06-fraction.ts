// The wrong kind of literal
"use literals";
import type { Port } from "../definitions/port.ts";

export const port: Port = 80.5;
