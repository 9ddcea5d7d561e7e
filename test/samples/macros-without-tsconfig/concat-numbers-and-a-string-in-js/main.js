import { concat } from "unplugin-literals/macros";

export const x = concat(1, 2, 3, "abc");
