import type { Brand } from "unplugin-literals";
import { unitOf } from "./factory.ts";

export type Taken = Brand<number, "Taken">;
export const { definition: Taken } = unitOf<Taken>(2);

export type Picked = Brand<number, "Picked">;
export const Picked = unitOf<Picked>(3).definition;
