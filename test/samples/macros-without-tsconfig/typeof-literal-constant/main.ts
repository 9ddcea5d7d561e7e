import { typeofLiteral } from "unplugin-literals/macros";

const SIX = 6;
export const x = typeofLiteral(SIX);
