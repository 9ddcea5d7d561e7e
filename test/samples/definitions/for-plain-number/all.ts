import { defineLiteral } from "unplugin-literals";

export const all = defineLiteral({ integer: ({ value }) => Number(value) });
