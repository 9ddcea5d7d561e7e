import { strOrDefault } from "unplugin-literals/macros";

export const x = strOrDefault<number>("a");
