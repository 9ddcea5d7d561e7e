"use literals";
import { type Brand, defineLiteral } from "unplugin-literals";

type Passed = Brand<number, "Passed">;
const Passed = defineLiteral<Passed>({ float: ({ value }) => value * 2 });
const all = () => ({ Passed });
const { Passed: again } = all();

export const x: Passed = 1;
void again;
