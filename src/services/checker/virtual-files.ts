import { createHash } from "node:crypto";
import { type Definition, keysToType } from "../../model/definition.ts";
import { javaScriptFor } from "../../model/file-types.ts";
import { memo } from "../../model/memo.ts";
import { contains, countWhile, type Span } from "../../model/span.ts";
import type { LiteralOverride, Overrides, TypeOverride } from "../../model/type-override.ts";

// A virtual file is a copy of a file that only the checker sees, in which some literals are wrapped in a call. Text is
// only inserted, so every position maps back, and constants still count as used.

/** How the name of the function that an override calls begins. */
export const OVERRIDE_PREFIX = "__literal_";

interface Insertion {
  readonly at: number;
  readonly text: string;
  /** It closes an override, and so belongs to what stands before it. */
  readonly closes: boolean;
  readonly of: TypeOverride;
  /** Lower for an override that is further out. */
  readonly rank: number;
}

/** One file with its overrides. */
interface Overridden {
  readonly file: string;
  /** The user's text. */
  readonly source: string;
  readonly text: string;
  readonly insertions: readonly Insertion[];
  /** For each insertion, the length of all before it. */
  readonly before: readonly number[];
  /** The lines that the overrides need at the end of a file, this one or another. */
  readonly tails: readonly (readonly [file: string, line: string])[];
}

// Most files are the same from one copy of a program to the next.
const overridden = new WeakMap<readonly TypeOverride[], Overridden>();

/** The virtual versions of some files, and the way between their offsets and the user's. */
export class VirtualFiles {
  static readonly NONE: VirtualFiles = new VirtualFiles(new Map(), () => "");
  readonly texts: Map<string, string> = new Map();
  readonly #maps = new Map<string, Pick<Overridden, "source" | "insertions" | "before">>();

  constructor(overrides: Overrides, textOf: (file: string) => string) {
    const tails = new Map<string, Set<string>>();
    for (const [file, list] of overrides) {
      if (list.length === 0) continue;
      const source = textOf(file);
      let own = overridden.get(list);
      if (own?.file !== file || own.source !== source) overridden.set(list, (own = override(file, source, list)));
      this.texts.set(file, own.text);
      this.#maps.set(file, own);
      for (const [other, line] of own.tails) memo(tails, other, () => new Set()).add(line);
    }
    for (const [file, lines] of tails) {
      const source = textOf(file);
      if (!this.#maps.has(file)) this.#maps.set(file, { insertions: [], before: [0], source });
      this.texts.set(file, `${this.texts.get(file) ?? source}\n;${[...lines].join("\n")}\n`);
    }
  }

  /** A span of the user's text in the virtual file, with its own override and those inside it. */
  forward(file: string, span: Span): Span {
    const map = this.#maps.get(file);
    if (!map) return { start: span.start, end: span.end };
    const isOutside = ({ of }: Insertion): boolean =>
      contains(of, span) && !("definitions" in of && contains(span, of));
    const shift = (offset: number, precedes: (insertion: Insertion) => boolean): number =>
      offset +
      map.before[countWhile(map.insertions, (each) => each.at < offset || (each.at === offset && precedes(each)))];
    return {
      start: shift(span.start, (each) => each.closes || isOutside(each)),
      end: shift(span.end, (each) => each.closes && !isOutside(each)),
    };
  }

  /** An offset of a virtual file in the user's text. Undefined for what was added at the end. */
  back(file: string, offset: number): number | undefined {
    const map = this.#maps.get(file);
    if (!map) return offset;
    const { insertions, before, source } = map;
    const passed = countWhile(insertions, ({ at }, index) => at + before[index] <= offset);
    const original = passed === 0 ? offset : Math.max(insertions[passed - 1].at, offset - before[passed]);
    return original > source.length ? undefined : original;
  }
}

function override(file: string, source: string, list: readonly TypeOverride[]): Overridden {
  const tails = new Map<string, readonly [string, string]>();
  const append = (other: string, line: string): void => void tails.set(other + line, [other, line]);
  const isLiteral = (each: TypeOverride): number => Number("definitions" in each);
  const insertions = list
    .toSorted((a, b) => a.start - b.start || b.end - a.end || isLiteral(a) - isLiteral(b))
    .flatMap((of, rank): Insertion[] => {
      const [open, close] = "definitions" in of ? callAround(file, source, of, append) : [of.before, of.after];
      return [
        { at: of.start, text: open, closes: false, of, rank },
        { at: of.end, text: close, closes: true, of, rank },
      ];
    })
    .sort((a, b) => a.at - b.at || Number(b.closes) - Number(a.closes) || (a.rank - b.rank) * (a.closes ? -1 : 1));
  const before = [0];
  const pieces: string[] = [];
  for (const [index, { at, text }] of insertions.entries()) {
    pieces.push(source.slice(insertions[index - 1]?.at ?? 0, at), text);
    before.push(before[index] + text.length);
  }
  const text = pieces.join("") + source.slice(insertions.at(-1)!.at);
  return { file, source, text, insertions, before, tails: [...tails.values()] };
}

/** The text before and after a literal that makes it the argument of a call with the right type. */
function callAround(
  file: string,
  text: string,
  { start, end, grammar, definitions, spelled }: LiteralOverride,
  append: (file: string, line: string) => void,
): [string, string] {
  const signature = signatureFor(file, spelled ? [] : definitions, append);
  // A script's declarations are global, so the name is unique to the file.
  const name = `${OVERRIDE_PREFIX}${createHash("md5")
    .update(file + signature)
    .digest("hex")
    .slice(0, 8)}`;
  append(file, `declare function ${name}${signature};`);
  const call = `${name}${spelled ? `<${spelled}>` : ""}(`;
  const raw = text.slice(start, end);
  if (grammar === "shorthand") return [`${raw}: ${call}`, ")"];
  if (grammar === "shorthand key") return [`[${call}0)]: `, ""];
  if (grammar === "key") return [`[${call}{ `, ": 0 })]"];
  // The checker reads the string of an attribute, where a backslash or a line break is plain text.
  if (grammar === "attribute") return /[\\\r\n]/.test(raw) ? [`{${call}<a b=`, " />)}"] : [`{${call}`, ")}"];
  return [/[\w$]/.test(text[start - 1] ?? "") ? ` ${call}` : call, ")"];
}

function signatureFor(
  file: string,
  definitions: readonly Definition[],
  append: (file: string, line: string) => void,
): string {
  // With nothing to infer from, `never` leaves the decision to the other arguments.
  if (definitions.length === 0) return "<T = never>(literal: unknown): T";
  // The constraint takes `undefined` out of an optional type, so that assignment narrows as it would.
  if (definitions.some((definition) => definition.generic || !keysToType(definition)))
    return "<T extends {} = never>(literal: unknown): T";
  const types = definitions.map((definition) => {
    const { file: declaredIn, name, exportedAs } = definition;
    const module = `import(${JSON.stringify(javaScriptFor(declaredIn))})`;
    let type = `(typeof ${module})[${JSON.stringify(exportedAs)}]`;
    if (exportedAs === undefined && declaredIn === file) type = `(typeof ${name})`;
    else if (exportedAs === undefined) {
      append(declaredIn, `export type __literal_${name} = typeof ${name};`);
      type = `${module}.__literal_${name}`;
    }
    return keysToType(definition)!.reduce((outer, key) => `(${outer} & {})[${JSON.stringify(key)}]`, type);
  });
  return `(literal: unknown): ${types.join(" | ")}`;
}
