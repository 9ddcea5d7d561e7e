"use literals";
import type { Even } from "../../types.ts";

type Shape = { kind: "even"; size: Even } | { kind: "plain"; size: number };

const u: Shape = { kind: "even", size: 2 };
export const x = u.size;
