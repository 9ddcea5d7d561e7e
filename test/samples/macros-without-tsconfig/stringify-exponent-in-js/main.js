import { stringify } from "unplugin-literals/macros";

export const x = stringify(3.14e4);
