import type { Brand } from "unplugin-literals";
import { kit } from "./factory.ts";

export type ByObject = Brand<number, "ByObject">;
export const ByObject = kit.scaled<ByObject>(2);
