"use literals";
import type { Cents } from "../../cents.ts";
import type { Port } from "../../types.ts";

export const x: Set<Cents | Port> = [22 as Port, 22.5 as Cents];
