import { type Brand, defineLiteral } from "unplugin-literals";

export type Port = Brand<number, "Port">;

export const Port = defineLiteral<Port>({
  integer({ value }) {
    if (value < 1n || value > 65535n) throw new RangeError("a port is 1 to 65535");
    return Number(value);
  },
});
