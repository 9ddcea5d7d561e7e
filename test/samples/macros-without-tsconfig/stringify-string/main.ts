import { stringify } from "unplugin-literals/macros";

export const x = stringify("a\n");
