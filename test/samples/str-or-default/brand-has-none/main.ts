import { strOrDefault } from "unplugin-literals/macros";
import type { Port } from "../../types.ts";

export const x: Port = strOrDefault("a");
