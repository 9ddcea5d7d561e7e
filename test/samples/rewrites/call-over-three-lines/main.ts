"use literals"
import { lit } from "unplugin-literals"
import type { Minus } from "../shapes.ts"

export const x = lit<Minus>(
  7,
) as number
