import { typeofLiteral } from "unplugin-literals/macros";

export const x = typeofLiteral([true as boolean | string, "yes", "no"]);
