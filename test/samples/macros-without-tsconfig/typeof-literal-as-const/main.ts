import { typeofLiteral } from "unplugin-literals/macros";

export const x = typeofLiteral([1, "a"] as const);
