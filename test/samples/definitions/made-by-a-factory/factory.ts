import { defineLiteral } from "unplugin-literals";

export const idType = <T>(into: (n: number) => T) =>
  defineLiteral<T, number>({ integer: ({ value }) => Number(value), into });
