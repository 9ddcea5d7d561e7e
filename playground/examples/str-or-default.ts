import { strOrDefault } from "unplugin-literals/macros";

export const label: string = strOrDefault("a");
export const count: number = strOrDefault("a");
export const pair: [boolean, bigint] = strOrDefault("a");
