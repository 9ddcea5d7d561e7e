import { concat } from "unplugin-literals/macros";

export const x = concat`a\t${1_0}b`;
