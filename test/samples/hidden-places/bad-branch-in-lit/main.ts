import { lit } from "unplugin-literals";
import type { Port } from "../../types.ts";

export const x = (secure: boolean) => lit<Port>(secure ? 443 : 0);
