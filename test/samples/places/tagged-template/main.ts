"use literals";
import type { Even } from "../../types.ts";

export const x = ((_: TemplateStringsArray, e: Even) => e)`${2}`;
