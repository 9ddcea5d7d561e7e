import { strOrDefault } from "unplugin-literals/macros";

export const x: unknown = strOrDefault("a");
