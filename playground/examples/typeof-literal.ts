import { typeofLiteral } from "unplugin-literals/macros";

export const sum = typeofLiteral(1 + 2);
export const list = typeofLiteral([1n, 2n]);
export const tuple = typeofLiteral([1, "a"] as const);
