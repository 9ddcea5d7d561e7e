"use literals";
import type { Even } from "../../types.ts";

const f: () => Even = () => 2;
export const x = f();
