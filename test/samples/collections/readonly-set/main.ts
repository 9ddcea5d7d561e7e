"use literals";
import type { Port } from "../../types.ts";

export const x: ReadonlySet<Port> = [80, 443];
