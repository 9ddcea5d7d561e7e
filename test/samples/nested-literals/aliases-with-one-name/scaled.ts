import { type Brand, defineLiteral } from "unplugin-literals";

export type Scaled<By extends number> = Brand<number, "Scaled", [By]>;
export const Scaled = defineLiteral<Scaled<number>>({
  integer: ({ value }, { typeArguments: [by] }) => Number(value) * Number(by),
});
