import { strOrDefault } from "unplugin-literals/macros";

export const x: number = strOrDefault("a");
