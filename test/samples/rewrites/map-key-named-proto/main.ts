"use literals";
import { type Brand, defineLiteral } from "unplugin-literals";

type Text = Brand<string, "Text">;
const Text = defineLiteral<Text>({ string: ({ value }) => value });

export const x: Map<string, Text> = { ["__proto__"]: "a" };
