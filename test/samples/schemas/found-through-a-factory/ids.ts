import { id, ids, type Out } from "./make.ts";

const order = id<"FactoryOrder">("o_");
export const { one: part } = ids<"FactoryPart">("p_");
export type Order = Out<typeof order>;
export type Part = Out<typeof part>;
