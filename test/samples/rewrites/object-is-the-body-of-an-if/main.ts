"use literals"
import { lit } from "unplugin-literals"
import { typeofLiteral } from "unplugin-literals/macros"
import type { Point } from "../shapes.ts"

export const x: number[] = []
// oxlint-disable-next-line no-unused-expressions
if (x.length > 0) lit<Point>(1).x
else x.push(typeofLiteral(1).length)
