"use literals"
import type { Minus } from "../shapes.ts"

function tight(): Minus { return-4 }
export const x = tight()
