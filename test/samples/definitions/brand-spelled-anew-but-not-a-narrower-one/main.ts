"use literals";
import type { Brand } from "unplugin-literals";
import type { Port } from "../../types.ts";

export const a: Brand<number, "Port"> = 0;
export const b = 0 as Brand<Port, "Admin">;
