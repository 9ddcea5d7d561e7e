import { isBuiltin } from "node:module";
import type { Sheet } from "../discover/sheet.ts";
import type { Specifiers } from "../filter/specifiers.ts";
import { heldBy } from "../matching.ts";
import type { Import, Replacement } from "../model.ts";
import { relativeSpecifier } from "../paths.ts";
import { importEdits } from "./imports.ts";
import { Rewriter } from "./rewriter.ts";

/** A source map in the form that every bundler takes. */
export interface SourceMap {
  version: number;
  sources: string[];
  sourcesContent?: string[];
  names: string[];
  mappings: string;
}

export interface Emitted {
  readonly code: string;
  /** False when all that is left of the source has kept its line and column. */
  readonly moved: boolean;
  /** Made on demand, as not every build wants one. */
  readonly map: () => SourceMap;
  /** The final code of each replacement. */
  readonly written: readonly string[];
}

/** The replacements are in source order, none inside another. Throws a `Refusal` when an `into` cannot be reached. */
export function emit(sheet: Sheet, replacements: readonly Replacement[], specifiers: Specifiers): Emitted {
  // A package's name is used where it leads to the same file, so that a package left external stays one module.
  const specifierFor = ({ file, specifier }: Import): string =>
    specifier && (isBuiltin(specifier) || specifiers.resolve(sheet.file, specifier) === file)
      ? specifier
      : relativeSpecifier(sheet.file, file);
  const rewriter = new Rewriter(sheet, specifierFor, sheet.commonjs);
  const { text } = rewriter;
  const written = replacements.map((replacement) => rewriter.replace(replacement));
  const { removed, kept } = importEdits(sheet.imports, heldBy(replacements));
  for (const directive of sheet.directives)
    rewriter.overwrite(directive, separator(sheet, directive.start, directive.end));
  for (const edit of removed) rewriter.overwrite(edit, edit.code || separator(sheet, edit.start, edit.end));

  const functions: string[] = [];
  const exportable = !sheet.commonjs && !sheet.component;
  for (const definer of sheet.definers) {
    const { call, purity, split, name, statement, into } = definer;
    // A second copy of the plugin may have been here.
    if (split && !sheet.names.has(split)) {
      const local = name === "default" ? "__default" : name;
      if (name === "default" && !into) {
        text.update(statement.start, call.start, `const ${local} = `);
        functions.push(`export default ${local};`);
      }
      functions.push(`${exportable ? "export " : ""}${rewriter.splitFunction(definer, local)}`);
    }
    if (purity !== "marked")
      text.prependRight(call.start, purity === "comment" ? "/* @__PURE__ */ " : "/* @__PURE__ */ (() => ");
    if (purity === "function") text.appendLeft(call.end, ")()");
  }

  const imports = [...kept.map((source) => `import ${JSON.stringify(source)};`), ...rewriter.imports];
  if (imports.length > 0) {
    const position = sheet.importPosition;
    const open = /["'}]/.test(sheet.text[position - 1] ?? "");
    text.appendLeft(position, `${open ? ";" : ""}${imports.join(" ")}`);
  }
  const tail = [...functions, ...rewriter.helpers];
  if (tail.length > 0) text.appendLeft(sheet.component?.scriptEnd ?? sheet.text.length, `\n${tail.join("\n")}\n`);

  const map = (): SourceMap => {
    const { version, sources, sourcesContent, names, mappings } = text.generateMap({
      source: sheet.file,
      includeContent: true,
      hires: "boundary",
    });
    return { version, sources, sourcesContent: sourcesContent as string[], names, mappings };
  };
  const moved = rewriter.moved || sheet.definers.length + imports.length + tail.length > 0;
  return { code: text.toString(), moved, map, written };
}

/** What must stay of a removed statement, so that in code without semicolons its neighbours do not run together. */
function separator({ text }: Sheet, start: number, end: number): string {
  const next = /^(?:\s|\/\/.*|\/\*[^]*?\*\/)*([^])/.exec(text.slice(end, end + 2000))?.[1] ?? "";
  const joins = /[([`+\-/<*]/.test(next) && !/[;{]\s*$|^\s*$/.test(text.slice(Math.max(0, start - 200), start));
  return joins ? ";" : "";
}
