"use literals";
import type { Even } from "../../types.ts";

export const config = { step: 2 } satisfies { step: Even };
