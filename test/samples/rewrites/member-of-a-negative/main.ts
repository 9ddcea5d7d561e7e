"use literals"
import { lit } from "unplugin-literals"
import type { Minus } from "../shapes.ts"

export const x = lit<Minus>(0x10).toFixed(1)
