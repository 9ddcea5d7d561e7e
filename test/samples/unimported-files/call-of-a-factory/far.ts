import type { Code } from "../code.ts";
import { digit } from "./make.ts";

export const c = digit<Code>();
