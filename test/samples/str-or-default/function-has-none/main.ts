import { strOrDefault } from "unplugin-literals/macros";

export const x: () => void = strOrDefault("a");
