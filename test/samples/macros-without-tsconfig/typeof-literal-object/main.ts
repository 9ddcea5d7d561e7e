import { typeofLiteral } from "unplugin-literals/macros";

export const x = typeofLiteral({ a: 1, b: [true] });
