"use literals";
import type { Port } from "../../types.ts";

declare const port: Port;
export const x: Set<Port> = [80, port];
