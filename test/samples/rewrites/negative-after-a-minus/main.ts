"use literals"
import { lit } from "unplugin-literals"
import type { Minus } from "../shapes.ts"

export const x = 1 -lit<Minus>(2)
