import { concat, typeofLiteral } from "unplugin-literals/macros";

export const x = typeofLiteral(concat("a", 1));
