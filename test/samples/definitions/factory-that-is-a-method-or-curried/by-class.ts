import type { Brand } from "unplugin-literals";
import { Maker } from "./factory.ts";

export type ByClass = Brand<number, "ByClass">;
export const ByClass = Maker.scaled<ByClass>(3);
