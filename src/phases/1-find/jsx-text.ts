import { parseSync, Visitor } from "oxc-parser";
import { loadOxcTransform } from "../../services/syntax/load-oxc-transform.ts";
import { nameOf } from "../../services/syntax/nodes.ts";

/**
 * The value of a JSX attribute's string, which has entities in place of escapes. A JSX compiler decodes them, since
 * HTML's decoders know more names and read `&#128;` as another character.
 */
export function jsxText(raw: string): string {
  let text = raw.slice(1, -1);
  if (!/&[#\w]+;/.test(raw)) return text;
  const { code } = loadOxcTransform().transformSync("a.jsx", `<a b=${raw}/>`, { jsx: { runtime: "classic" } });
  const visitor = new Visitor({ Property: ({ value }) => void (text = nameOf(value) ?? text) });
  visitor.visit(parseSync("a.js", code).program);
  return text;
}
