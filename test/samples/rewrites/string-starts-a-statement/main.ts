"use literals"
import { concat } from "unplugin-literals/macros"

export const x: string[] = []
concat("a", "b").split("").forEach((part) => x.push(part))
