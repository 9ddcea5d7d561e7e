import { type Brand, defineLiteral } from "unplugin-literals";

export type Code = Brand<string, "Code">;
export const Code = defineLiteral<Code>({ string: ({ value }) => value.toUpperCase() });
