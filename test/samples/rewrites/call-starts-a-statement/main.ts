"use literals"
import { lit } from "unplugin-literals"
import type { Even } from "../../types.ts"

export const x = [0].concat(1)
lit<Even>(2).add(2)
