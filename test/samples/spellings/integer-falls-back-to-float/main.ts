"use literals";
import { type Brand, defineLiteral } from "unplugin-literals";

type Digits = Brand<string, "Digits">;
const Digits = defineLiteral<Digits>({ float: ({ decimal }) => decimal });

export const a: Digits = 0xff;
export const b: Digits = -0;
