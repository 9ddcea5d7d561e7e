"use literals"
import { lit } from "unplugin-literals"
import type { Point } from "../shapes.ts"

export const x = [0].concat(1)
lit<Point>(1).x.toString()
