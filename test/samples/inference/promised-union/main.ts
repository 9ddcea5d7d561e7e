"use literals";
import type { Even } from "../../types.ts";

type Shape = { kind: "even"; size: Even } | { kind: "plain"; size: number };

const p: Promise<Shape> = Promise.resolve({ kind: "even", size: 2 });
export const x = (await p).size;
