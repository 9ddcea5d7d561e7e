"use literals";
import type { Cents } from "../../cents.ts";
import { defineLiteral } from "unplugin-literals";

interface Offer { item: string; cost: Cents }
export const offer = defineLiteral<Offer>({ string: ({ value }) => ({ item: value, cost: 0 as unknown as Cents }) });

const menu: Offer[] = ["water", { item: "soup", cost: 4.5 as Cents }];
console.log(menu.map(({ cost }) => cost).join());
