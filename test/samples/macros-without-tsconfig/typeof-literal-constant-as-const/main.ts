import { typeofLiteral } from "unplugin-literals/macros";

const EXACT = 6 as const;
export const x = typeofLiteral(EXACT);
