import remapping from "@jridgewell/remapping";
import type { SourceMap } from "./output.ts";

const INLINE = /\n?\/\/# sourceMappingURL=data:application\/json[^,\n]*;base64,([\w+/=]+)\s*$/;

/** The map from a compiler's output to the user's text, out of the compiler's map and the engine's. */
export function composeMaps(compiled: SourceMap, converted: SourceMap): SourceMap {
  const { mappings, names } = remapping([compiled, converted] as never, () => null);
  return {
    ...compiled,
    mappings: mappings as string,
    names: [...names],
    sourcesContent: compiled.sourcesContent && converted.sourcesContent,
  };
}

/** Code without the map at its end, and that map. */
export function splitInlineMap(text: string): { code: string; map?: SourceMap } {
  const found = INLINE.exec(text);
  if (!found) return { code: text };
  return { code: text.slice(0, found.index), map: JSON.parse(Buffer.from(found[1], "base64").toString()) };
}

/** Code with a map at its end. */
export function withInlineMap(code: string, map: SourceMap): string {
  const data = Buffer.from(JSON.stringify(map)).toString("base64");
  // Written in two parts, or tools would take it for the map of this file.
  return `${code}\n//# source${"MappingURL"}=data:application/json;base64,${data}`;
}
