import 'unplugin-literals/use'
import type { Port } from "../../types.ts";

export const port = 70000 as Port;
