import { stringify } from "unplugin-literals/macros";

export const x = stringify(1_000);
