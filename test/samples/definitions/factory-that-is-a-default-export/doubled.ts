import type { Brand } from "unplugin-literals";
import make from "./factory.ts";

export type Doubled = Brand<number, "Doubled">;
export const Doubled = make<Doubled>(2);
