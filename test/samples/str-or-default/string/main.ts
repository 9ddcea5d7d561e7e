import { strOrDefault } from "unplugin-literals/macros";

export const x: string = strOrDefault("a");
