import type { Brand } from "unplugin-literals";
import { curried } from "./factory.ts";

export type ByCurrying = Brand<number, "ByCurrying">;
export const ByCurrying = curried<ByCurrying>()(4);
