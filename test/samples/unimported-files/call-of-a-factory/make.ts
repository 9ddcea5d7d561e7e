import { defineLiteral } from "unplugin-literals";

export const digit = <T extends number>() =>
  defineLiteral<T>({
    integer({ value }) {
      if (value > 9n) throw new Error("one digit");
      return Number(value);
    },
  } as never);
