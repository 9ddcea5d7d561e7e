import { strOrDefault } from "unplugin-literals/macros";

export const x: bigint = strOrDefault("a");
