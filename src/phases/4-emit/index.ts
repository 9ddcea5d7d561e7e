import { isBuiltin } from "node:module";
import type MagicString from "magic-string";
import { log, stopwatch } from "../../model/debug.ts";
import { componentOf } from "../../model/generated-names.ts";
import type { ModuleInfo } from "../../model/module-info.ts";
import type { Import, Outcome } from "../../model/outcome.ts";
import type { Rewritten, SourceMap } from "../../model/output.ts";
import { relativeSpecifier } from "../../model/paths.ts";
import { heldBy } from "../../model/span.ts";
import { type CompileContext, nameInLog } from "../../services/compile-context.ts";
import { Rewriter } from "../../services/syntax/rewriter.ts";
import { importEdits } from "./unused-imports.ts";

/** A file's new text, and what stands in it for each replacement. */
export interface Emitted extends Rewritten {
  /** The final code of each replacement. */
  readonly written: readonly string[];
}

/** Writes the new text. The outcomes are in source order, none inside another. Throws a `ProblemError` when an `into` cannot be reached. */
export function emit(context: CompileContext, module: ModuleInfo, outcomes: readonly Outcome[]): Emitted {
  const elapsed = stopwatch();
  const replacements = outcomes.flatMap((outcome) => (outcome.is === "replace" ? outcome.replacement : []));
  const rewriter = new Rewriter(module, specifiersFrom(context), module.commonjs);
  const { text } = rewriter;
  const written = replacements.map((replacement) => rewriter.replace(replacement));
  const { removed, kept } = importEdits(module.imports, heldBy(replacements));
  for (const directive of module.directives)
    rewriter.overwrite(directive, separator(module, directive.start, directive.end));
  for (const edit of removed) rewriter.overwrite(edit, edit.code || separator(module, edit.start, edit.end));

  const functions: string[] = [];
  const exportable = !module.commonjs && !module.componentScript;
  for (const defineCall of module.defineCalls) {
    const { call, purity, split, name, statement, into } = defineCall;
    // A second copy of the plugin may have been here.
    if (split && !module.names.has(split)) {
      const local = name === "default" ? "__default" : name;
      if (name === "default" && !into) {
        text.update(statement.start, call.start, `const ${local} = `);
        functions.push(`export default ${local};`);
      }
      functions.push(`${exportable ? "export " : ""}${rewriter.splitFunction(defineCall, local)}`);
    }
    if (purity !== "marked")
      text.prependRight(call.start, purity === "comment" ? "/* @__PURE__ */ " : "/* @__PURE__ */ (() => ");
    if (purity === "function") text.appendLeft(call.end, ")()");
  }

  const imports = [...kept.map((source) => `import ${JSON.stringify(source)};`), ...rewriter.imports];
  if (imports.length > 0) {
    const position = module.importPosition;
    const open = /["'}]/.test(module.text[position - 1] ?? "");
    text.appendLeft(position, `${open ? ";" : ""}${imports.join(" ")}`);
  }
  const tail = [...functions, ...rewriter.staticFunctions(), ...rewriter.helpers];
  if (tail.length > 0) text.appendLeft(module.componentScript?.end ?? module.text.length, `\n${tail.join("\n")}\n`);

  const map = (): SourceMap => mapOf(text, module.file);
  const moved = rewriter.moved || module.defineCalls.length + imports.length + tail.length > 0;
  const counts = `${replacements.length} replacements, ${imports.length} imports and ${tail.length} functions added`;
  if (log.emit.enabled) log.emit(`${nameInLog(context)}: ${counts} (${elapsed()})`);
  return { code: text.toString(), moved, map, written };
}

/** How the file in hand names what it has to import. */
export function specifiersFrom({ file: importer, services }: CompileContext): (from: Import) => string {
  const { resolver } = services.project;
  // A package's name is used where it leads to the same file, so that a package left external stays one module.
  return ({ file, specifier }: Import): string =>
    specifier && (isBuiltin(specifier) || resolver.resolve(importer, specifier) === file)
      ? specifier
      : relativeSpecifier(importer, componentOf(file) ?? file);
}

/** The source map of a file's edits. */
export function mapOf(text: MagicString, source: string): SourceMap {
  const { version, sources, sourcesContent, names, mappings } = text.generateMap({
    source,
    includeContent: true,
    hires: "boundary",
  });
  return { version, sources, sourcesContent: sourcesContent as string[], names, mappings };
}

/** What must stay of a removed statement, so that in code without semicolons its neighbours do not run together. */
function separator({ text }: ModuleInfo, start: number, end: number): string {
  const next = /^(?:\s|\/\/.*|\/\*[^]*?\*\/)*([^])/.exec(text.slice(end, end + 2000))?.[1] ?? "";
  const joins = /[([`+\-/<*]/.test(next) && !/[;{]\s*$|^\s*$/.test(text.slice(Math.max(0, start - 200), start));
  return joins ? ";" : "";
}
