import { createHash } from "node:crypto";
import { type Definition, keysToType } from "../../model/definition.ts";
import { javaScriptFor } from "../../model/file-types.ts";
import { countWhile, type Span } from "../../model/span.ts";
import type { TypeOverride } from "../../model/type-override.ts";

// A virtual file is a copy of a file that only the checker sees, in which some literals are wrapped in a call. Text is
// only inserted, so every position maps back, and constants still count as used.

interface Insertion {
  readonly at: number;
  readonly text: string;
  /** It closes an override, and so belongs to what stands before it. */
  readonly closes: boolean;
}

/** The virtual versions of some files, and the way between their offsets and the user's. */
export class VirtualFiles {
  readonly texts: Map<string, string> = new Map();
  readonly #maps = new Map<
    string,
    { readonly insertions: Insertion[]; readonly before: number[]; readonly length: number }
  >();

  constructor(overrides: ReadonlyMap<string, readonly TypeOverride[]>, textOf: (file: string) => string) {
    const tails = new Map<string, Set<string>>();
    const append = (file: string, line: string): void =>
      void tails.set(file, (tails.get(file) ?? new Set<string>()).add(line));
    for (const [file, list] of overrides) {
      if (list.length === 0) continue;
      const text = textOf(file);
      const insertions = list.flatMap((override): Insertion[] => {
        const signature = signatureFor(file, override.definitions, append);
        // A script's declarations are global, so the name is unique to the file.
        const name = `__literal_${createHash("md5")
          .update(file + signature)
          .digest("hex")
          .slice(0, 8)}`;
        append(file, `declare function ${name}${signature};`);
        const gap = /[\w$]/.test(text[override.start - 1] ?? "") ? " " : "";
        const key = override.grammar === "shorthand" ? `${text.slice(override.start, override.end)}: ` : gap;
        // The checker reads the string of an attribute, where a backslash or a line break is plain text.
        const [open, close] = override.grammar === "attribute" ? [`{${name}(<a b=`, " />)}"] : [`${key}${name}(`, ")"];
        const simple = override.grammar === "attribute" && !/[\\\r\n]/.test(text.slice(override.start, override.end));
        return [
          { at: override.start, text: simple ? `{${name}(` : open, closes: false },
          { at: override.end, text: simple ? ")}" : close, closes: true },
        ];
      });
      insertions.sort((a, b) => a.at - b.at || Number(b.closes) - Number(a.closes));
      const before = [0];
      const pieces: string[] = [];
      for (const [index, { at, text: inserted }] of insertions.entries()) {
        pieces.push(text.slice(insertions[index - 1]?.at ?? 0, at), inserted);
        before.push(before[index] + inserted.length);
      }
      this.texts.set(file, pieces.join("") + text.slice(insertions.at(-1)!.at));
      this.#maps.set(file, { insertions, before, length: text.length });
    }
    for (const [file, lines] of tails) {
      const text = textOf(file);
      if (!this.#maps.has(file)) this.#maps.set(file, { insertions: [], before: [0], length: text.length });
      this.texts.set(file, `${this.texts.get(file) ?? text}\n;${[...lines].join("\n")}\n`);
    }
  }

  /** A span of the user's text in the virtual file, with any override that starts or ends with it. */
  forward(file: string, { start, end }: Span): Span {
    const map = this.#maps.get(file);
    if (!map) return { start, end };
    const shift = (offset: number): number =>
      offset + map.before[countWhile(map.insertions, ({ at, closes }) => at < offset || (at === offset && closes))];
    return { start: shift(start), end: shift(end) };
  }

  /** An offset of a virtual file in the user's text. Undefined for what was added at the end. */
  back(file: string, offset: number): number | undefined {
    const map = this.#maps.get(file);
    if (!map) return offset;
    const { insertions, before, length } = map;
    const passed = countWhile(insertions, ({ at }, index) => at + before[index] <= offset);
    const original = passed === 0 ? offset : Math.max(insertions[passed - 1].at, offset - before[passed]);
    return original > length ? undefined : original;
  }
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
