import { strOrDefault } from "unplugin-literals/macros";

export const x: number | undefined = strOrDefault("a");
