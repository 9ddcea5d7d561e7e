import { type Node, type ParseResult, Visitor } from "oxc-parser";
import { orUndefined } from "../../model/debug.ts";
import { isDeclarationFile, isTypeScript } from "../../model/file-types.ts";
import { isInstalled } from "../../model/paths.ts";
import { nameOf } from "./nodes.ts";
import { runParser, SAFE_AS_JSON } from "./parse.ts";

/** A name that one module takes from another. `*` is the whole namespace. */
export interface ImportedName {
  readonly source: string;
  readonly name: string;
}

/** What a file takes from other modules, and gives to them. */
export interface ImportsAndExports {
  /** Every module that the file names, for types, `require` and dynamic imports too. */
  readonly sources: readonly string[];
  /** The values that it imports. A `require` or an `import()` takes a whole namespace. */
  readonly imports: readonly ImportedName[];
  /** By exported name: a top-level name of its own, or what it forwards. An anonymous default is `default`. */
  readonly exports: ReadonlyMap<string, string | ImportedName>;
  /** The sources of its `export *`. */
  readonly stars: readonly string[];
  /** It has no `import` or `export` statement, or does not parse, so it may export more than is listed. */
  readonly opaque: boolean;
}

const NO_MODULE: ImportsAndExports = { sources: [], imports: [], exports: new Map(), stars: [], opaque: true };

/** Reads the parser's module record. After a syntax error, each module that the text seems to name counts as imported whole. */
export function scanImports(file: string, text: string): ImportsAndExports {
  // Most of a package's CommonJS is large, and takes from no module that we follow.
  if (!(isInstalled(file) ? /\bexport\b/ : /\b(?:import|export|require)\b/).test(text)) return NO_MODULE;
  const parse = (code: string): ParseResult | undefined =>
    orUndefined(`scanning ${file}`, () => runParser(file, code, false).result);
  // A file that nests too deeply to be parsed may still import a macro, and is then refused.
  const result = parse(text) ?? parse(text.slice(0, Math.min(SAFE_AS_JSON, text.search(/[[({]{50}|$/))));
  if (!result) return NO_MODULE;
  const { staticImports, staticExports, hasModuleSyntax } = result.module;
  const sources = new Set<string>();
  const imports = new Map<string, ImportedName>();
  for (const { moduleRequest, entries } of staticImports) {
    const source = moduleRequest.value;
    sources.add(source);
    for (const { importName, localName, isType } of entries) {
      const name = importName.name ?? (importName.kind === "Default" ? "default" : "*");
      if (!isType) imports.set(localName.value, { source, name });
    }
  }
  const exports = new Map<string, string | ImportedName>();
  const stars: string[] = [];
  for (const { start, entries } of staticExports) {
    // To the parser `export declare const` is a type, but it stands for the constant of a package's JavaScript.
    const declared = isDeclarationFile(file) && /^export\s+declare\b/.test(text.slice(start, start + 40));
    for (const { moduleRequest, importName, exportName, localName, isType } of entries) {
      if (moduleRequest) sources.add(moduleRequest.value);
      if (isType && !declared) continue;
      const local = localName.name ?? "default";
      const exported = moduleRequest
        ? { source: moduleRequest.value, name: importName.name ?? "*" }
        : imports.get(local);
      if (importName.kind === "AllButDefault") stars.push(moduleRequest!.value);
      else exports.set(exportName.name ?? "default", exported ?? local);
    }
  }
  // Packages are taken not to change, and what one of them requires is not followed.
  const { required, named } = isInstalled(file)
    ? { required: [] as string[], named: [] }
    : outsideTheRecord(file, text, result);
  const broken = result.errors.length > 0 && result.program.body.length === 0;
  if (broken && !isInstalled(file)) required.push(...[...text.matchAll(SPECIFIER)].map(([, source]) => source));
  return {
    sources: [...new Set([...sources, ...required, ...named])],
    imports: [...imports.values(), ...required.map((source) => ({ source, name: "*" }))],
    exports,
    stars,
    opaque: !hasModuleSyntax || (exports.size === 0 && /\bexport\s*=/.test(text)) || broken,
  };
}

const SPECIFIER = /\b(?:from|require\s*\()\s*["']([^"'\n]+)["']/g;
const MAY_CALL = /\b(?:require|import)\s*[(/]/;
const IN_JSDOC = /(?:\bimport\s*\(|@import\b[^@]*?\bfrom)\s*["']([^"']+)/g;

/** The modules that `require()` and `import()` take values from, and those that types and JSDoc name. */
function outsideTheRecord(file: string, text: string, result: ParseResult): { required: string[]; named: string[] } {
  const required: string[] = [];
  const comments = isTypeScript(file) ? [] : result.comments;
  const named = comments.flatMap(({ value }) => [...value.matchAll(IN_JSDOC)].map(([, source]) => source));
  const add = (list: string[], node: Node | undefined): void => {
    if (node?.type === "Literal" && typeof node.value === "string") list.push(node.value);
  };
  const visitor = (): Visitor =>
    new Visitor({
      CallExpression: ({ callee, arguments: [first] }) =>
        add(required, nameOf(callee) === "require" ? first : undefined),
      TSExternalModuleReference: ({ expression }) => add(required, expression),
      ImportExpression: ({ source }) => add(required, source),
      TSImportType: ({ source }) => add(named, source),
    });
  if (MAY_CALL.test(text)) orUndefined(`scanning ${file}`, () => visitor().visit(result.program));
  return { required, named };
}
