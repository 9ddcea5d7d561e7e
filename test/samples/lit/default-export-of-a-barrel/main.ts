import type { Even } from "../../types.ts";
import viaBarrel from "./barrel.ts";

export const x = viaBarrel<Even>(8);
