import type { Brand } from "unplugin-literals";
import { times } from "./barrel.ts";

export type Tripled = Brand<number, "Tripled">;
export const Tripled = times<Tripled>(3);
