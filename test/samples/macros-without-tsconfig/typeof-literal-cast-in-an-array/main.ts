import { typeofLiteral } from "unplugin-literals/macros";
import type { I16 } from "unplugin-literals/std";

function compute() {
  throw new Error("it ran");
}
export const x = typeofLiteral([compute() as I16 | null]);
