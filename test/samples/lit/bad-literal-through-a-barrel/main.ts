import type { Port } from "../../types.ts";
import { lit } from "./barrel.ts";

export const p: Port = lit(0);
