import { defineLiteral } from "unplugin-literals";
import type { Code } from "../code.ts";

export const code = defineLiteral<Code>({
  integer({ value }) {
    if (value > 9n) throw new Error("one digit");
    return Number(value);
  },
});
