"use literals"
import type { Even } from "../../types.ts"

const n = 2
export const x: { n: Even } = { n }
