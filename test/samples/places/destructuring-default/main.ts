"use literals";
import type { Even } from "../../types.ts";

export const { x = 2 }: { x?: Even } = {};
