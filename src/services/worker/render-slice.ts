import { Visitor } from "oxc-parser";
import { isPlainJavaScript, isTypeScript } from "../../model/file-types.ts";
import { LineTable } from "../../model/line-table.ts";
import type { Replacement } from "../../model/outcome.ts";
import { relativePath } from "../../model/paths.ts";
import { ProblemError } from "../../model/problem.ts";
import { contains, type Span } from "../../model/span.ts";
import type { Project } from "../project.ts";
import { defineCallsOf } from "../syntax/define-calls.ts";
import { loadOxcTransform } from "../syntax/load-oxc-transform.ts";
import type { Module } from "../syntax/module.ts";
import { dialectOf, runParser } from "../syntax/parse.ts";
import { Rewriter } from "../syntax/rewriter.ts";
import { DEFAULT_NAME, type Statement } from "../syntax/top-level-statements.ts";
import { COMMONJS_NAMES, definesFor } from "./program-constants.ts";
import type { SlicedModule } from "./protocol.ts";

/** The part of one file that a definition needs. */
export interface Slice {
  readonly module: Module;
  readonly names: Set<string>;
  readonly statements: Set<Statement>;
  /** Its import and export statements. */
  readonly links: Set<string>;
  /** Declarations that its statements need before them. */
  readonly prelude: string[];
  /** The defineCalls whose `into` function is wanted. */
  readonly splits: Set<string>;
  readonly replacements: Replacement[];
  unconverted: Span[];
}

/** Compiles code as TypeScript does under the config of a file. */
export type Transpile = (file: string, code: string) => Promise<{ code: string; mappings: string }>;

/** The name of a top-level binding in a slice. */
export const localName = (name: string): string => (name === "default" ? DEFAULT_NAME : name);

/**
 * A slice as a module, with each statement on the line that it has in its file. `imports` are those whose order
 * counts, and `hole` is an `into` to leave out.
 */
export function renderSlice(project: Project, slice: Slice, imports: readonly string[], hole?: Span): string {
  const { module, statements, links, splits, replacements } = slice;
  const rewriter = new Rewriter(module, ({ file }) => file, false);
  for (const replacement of new Map(replacements.map((each) => [each.start, each])).values())
    rewriter.replace(replacement);
  const lines = new LineTable(module.text);
  let body = Object.entries(COMMONJS_NAMES)
    .filter(([name]) => [...statements].some(({ globals }) => globals.has(name)))
    .map(([name, meta]) => `const ${name} = import.meta.${meta};`)
    .concat(slice.prelude)
    .join("");
  let line = 1;
  const moveTo = (offset: number): string => "\n".repeat(Math.max(0, lines.at(offset).line - line));
  const add = (span: Span, before: string, after: string): void => {
    const text = moveTo(span.start) + before + rewriter.slice(span) + after;
    line += text.split("\n").length - 1;
    body += text;
  };
  for (const statement of [...statements].sort((a, b) => a.start - b.start)) {
    if (hole && contains(statement, hole)) {
      add({ start: statement.start, end: hole.start }, statement.prefix, "into() {}");
      add({ start: hole.end, end: statement.end }, "", ";");
    } else add(statement, statement.prefix, ";");
  }
  const functions = defineCallsOf(project.linker, module)
    .filter(({ split }) => splits.has(split!))
    .map((defineCall) => `export ${rewriter.splitFunction(defineCall, localName(defineCall.name))}`);
  const ordered = imports.map((file) => `import ${JSON.stringify(file)};`);
  return [body, ...ordered, ...links, ...rewriter.imports, ...functions, ...rewriter.helpers].join("\n");
}

// What a class means rests on the compiler's options only where it has one of these.
const CONFIGURABLE = /^(?:PropertyDefinition|AccessorProperty|TSAbstractAccessorProperty)$/;

/** Turns a rendered slice into JavaScript with the program's constants. Throws a `ProblemError` if it does not compile. */
export async function compileSlice(
  project: Project,
  { module, statements }: Slice,
  rendered: string,
  transpile: Transpile,
): Promise<SlicedModule> {
  const { file } = module;
  const globals = new Set([...statements].flatMap((statement) => [...statement.globals]));
  const replaced = await project.environment.replace?.(file, rendered, [...globals]);
  const source = replaced?.code ?? rendered;
  const define = { ...definesFor(project.environment, source, globals), ...replaced?.define };
  const decorated = module.decorators.some((span) => [...statements].some((each) => contains(each, span)));
  const byTypeScript =
    decorated ||
    [...statements].some(({ prefix }) => prefix.includes("@")) ||
    (/\bclass\b/.test(source) && (isTypeScript(file) || /\baccessor\b/.test(source)) && hasFields(file, source));
  const first = byTypeScript ? await transpile(file, source) : undefined;
  const code = first?.code ?? source;
  const maps = first ? [first.mappings] : [];
  const isReady = (first || isPlainJavaScript(file)) && !code.includes("/>") && !code.includes("</");
  if (isReady && Object.keys(define).length === 0) return { code, maps };
  // JSX in a method that the build never calls must not need a runtime to load.
  const result = loadOxcTransform().transformSync(file, code, {
    lang: dialectOf(file),
    sourceType: "module",
    jsx: { runtime: "classic" },
    typescript: { onlyRemoveTypeImports: true },
    define,
    sourcemap: true,
  });
  const error = result.errors.find(({ severity }) => severity === "Error");
  if (error && !result.code)
    throw new ProblemError("bad-definition", `${relativePath(project.root, file)}: ${error.message}`);
  return { code: result.code, maps: [result.map?.mappings ?? "", ...maps] };
}

function hasFields(file: string, source: string): boolean {
  let found = false;
  new Visitor({
    ClassBody: ({ body }) => void (found ||= body.some(({ type }) => CONFIGURABLE.test(type))),
  }).visit(runParser(file, source, true).result.program);
  return found;
}
