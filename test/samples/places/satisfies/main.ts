"use literals";
import type { Even } from "../../types.ts";

export const x = ({ a: 2 } satisfies { a: Even }).a;
