import type { Port } from "../../types.ts";

export const x: Port = 80;
