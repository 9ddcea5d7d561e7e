import { lit } from "unplugin-literals";
import type { Port } from "../definitions/port.ts";

export const home: URL = lit("https://example.com");
export const port = lit<Port>(5173);
