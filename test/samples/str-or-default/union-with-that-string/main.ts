import { strOrDefault } from "unplugin-literals/macros";

export const x: "a" | 1 = strOrDefault("a");
