import { strOrDefault } from "unplugin-literals/macros";
import type { Port } from "../../types.ts";

export const x: { n: number; inner: { list: Port[] }; maybe?: Port } = strOrDefault("a");
