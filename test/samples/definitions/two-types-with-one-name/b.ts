import { type Brand, defineLiteral } from "unplugin-literals";

export type Id = Brand<number, "B">;
export const Id = defineLiteral<Id>({
  async integer() {
    return 2;
  },
});
