import { strOrDefault } from "unplugin-literals/macros";

export const x: boolean = strOrDefault("a");
