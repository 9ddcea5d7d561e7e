"use literals";
import type { Cents } from "../../cents.ts";

const menu = [{ dish: "soup", cost: 4.5 }] satisfies { dish: string; cost: Cents }[];
export const x = menu.filter(({ dish }) => dish === "pie").at(0)?.cost ?? 3.2;
