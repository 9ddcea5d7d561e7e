"use literals"
import type { Point } from "../shapes.ts"

const arrow = (): Point => 3
export const x = arrow()
