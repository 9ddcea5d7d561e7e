import { strOrDefault } from "unplugin-literals/macros";

export const x: [number, string, boolean?] = strOrDefault("a");
