import { type Brand, defineLiteral } from "unplugin-literals";

export type Yes = Brand<boolean, "Yes">;
export const Yes = defineLiteral<Yes>({
  boolean({ value }) {
    if (!value) throw new Error("say yes");
    return value;
  },
});
