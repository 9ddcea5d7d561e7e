"use literals"
import type { Minus } from "../shapes.ts"

export const x: Minus = 2 *
  3
