/** A name that one module takes from another. `*` is the whole namespace. */
export interface Taken {
  readonly source: string;
  readonly name: string;
}

/**
 * A file's imports and re-exports, found by pattern so that no parser is loaded. It may see too much, as in a
 * comment, which only costs a parse.
 */
export interface Outline {
  /** Every module that the file names, for types and dynamic imports too. */
  readonly sources: readonly string[];
  /** By local name. Type-only imports are left out. */
  readonly imports: ReadonlyMap<string, Taken>;
  /** By exported name. */
  readonly forwards: ReadonlyMap<string, Taken>;
  readonly stars: readonly string[];
}

// Tried only where `import`, `export` or `require` stands, so the time is linear in the file.
const KEYWORD = /\b(?:import|export|require)\b/g;
const GAP = String.raw`(?:\s|/\*[^*]*\*+(?:[^*/][^*]*\*+)*/|//.*\n|//.*\r)`;
const NAME = String.raw`[\w$\u0080-\uffff]+`;
const SOURCE = String.raw`["']([^"'\n]+)["']`;
const BRACES = String.raw`\{((?:[^{}/]|/\*[^*]*\*+(?:[^*/][^*]*\*+)*/|//.*[\r\n])*)\}`;
const CLAUSE = new RegExp(
  String.raw`(import|export)${GAP}*(type\b${GAP}*(?!from\b|,))?(?:(${NAME})${GAP}*,?${GAP}*)??` +
    String.raw`(?:(\*)${GAP}*(?:as${GAP}+(${NAME}))?|${BRACES})?${GAP}*\bfrom${GAP}*${SOURCE}`,
  "y",
);
const BARE = new RegExp(String.raw`(?:import|require)\s*\(?${GAP}*${SOURCE}`, "y");
const LOCAL_EXPORT = new RegExp(String.raw`export\s*(?:${BRACES}|default\s+(${NAME}))`, "y");
const COMMENT = /\/\*[^]*?\*\/|\/\/.*/g;

export function outlineOf(text: string): Outline {
  const sources = new Set<string>();
  const imports = new Map<string, Taken>();
  const forwards = new Map<string, Taken>();
  const stars: string[] = [];
  const exported: [local: string, as: string][] = [];
  for (const { index } of text.matchAll(KEYWORD)) {
    // By far the commonest use of these words, and it names no module.
    if (text.startsWith("export const ", index)) continue;
    const at = (pattern: RegExp): RegExpExecArray | null => ((pattern.lastIndex = index), pattern.exec(text));
    let match = at(CLAUSE);
    if (match) {
      const [, keyword, typeOnly, defaultName, star, starName, braces, source] = match;
      sources.add(source);
      if (typeOnly) continue;
      const into = keyword === "import" ? imports : forwards;
      if (defaultName) into.set(defaultName, { source, name: "default" });
      if (starName) into.set(starName, { source, name: "*" });
      else if (star) stars.push(source);
      for (const [name, as] of namesIn(braces)) into.set(as, { source, name });
    } else if ((match = at(BARE))) {
      sources.add(match[1]);
      if (text[index] === "r") imports.set(`require ${match[1]}`, { source: match[1], name: "*" });
    } else if ((match = at(LOCAL_EXPORT))) {
      if (match[2]) exported.push([match[2], "default"]);
      for (const pair of namesIn(match[1])) exported.push(pair);
    }
  }
  for (const [local, as] of exported) if (imports.has(local)) forwards.set(as, imports.get(local)!);
  return { sources: [...sources], imports, forwards, stars };
}

function namesIn(braces: string | undefined): [name: string, as: string][] {
  const names: [string, string][] = [];
  for (const item of braces?.replace(COMMENT, " ").replace(/["']/g, "").split(",") ?? []) {
    const words = item.trim().split(/\s+/);
    if (words[0] && (words.length === 1 || words.length === 3)) names.push([words[0], words.at(-1)!]);
  }
  return names;
}
