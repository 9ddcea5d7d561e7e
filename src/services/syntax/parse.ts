import { type ParseResult, parseSync, type Program, rawTransferSupported } from "oxc-parser";
import { logCaught } from "../../model/debug.ts";
import { isDeclarationFile, isTypeScript } from "../../model/file-types.ts";
import { LIMITS } from "../../model/limits.ts";
import { ProblemError } from "../../model/problem.ts";
import { type Span, spanOf } from "../../model/span.ts";
import { isComponent, languageOf } from "../../support/languages/index.ts";
import type { EmbeddedScript } from "../../support/languages/language.ts";

/** For a Vue, Svelte or Astro file: the script in which helper functions can go, and the text outside all scripts. */
export interface Component {
  readonly script: Span;
  readonly markup: string;
}

/** A file's syntax tree. In a component it holds all scripts, at their places in the file. */
export interface Parsed {
  readonly program: Program;
  readonly component?: Component;
  /** Listed only in a file that may have one such as `@ts-ignore`. */
  readonly comments: readonly Span[];
}

type Dialect = "jsx" | "ts" | "tsx" | "dts";

/** The syntax that oxc is to read a file with. */
export function dialectOf(file: string): Dialect {
  if (isDeclarationFile(file)) return "dts";
  return file.endsWith(".tsx") ? "tsx" : isTypeScript(file) || isComponent(file) ? "ts" : "jsx";
}

/** Throws a `ProblemError` for a syntax error. */
export function parse(file: string, text: string): Parsed {
  const { result, component } = runParser(file, text, true);
  const error = result.errors.find(({ severity }) => severity === "Error");
  // After a lesser error the tree is whole, and the bundler is the better judge of it.
  if (!error || result.program.body.length > 0)
    return { program: result.program, component, comments: /@ts-|literals-ignore/.test(text) ? result.comments : [] };
  throw new ProblemError("syntax", error.message, spanOf(error.labels[0] ?? { start: 0, end: 0 }));
}

/** The parser's result, errors and all. Without `wantsTree`, the tree is built only if it is read. */
export function runParser(
  file: string,
  text: string,
  wantsTree: boolean,
): { result: ParseResult; component?: Component } {
  const scripts = languageOf(file)?.scriptsIn(text);
  const { code, component } = scripts ? withoutMarkup(text, scripts) : { code: text, component: undefined };
  const result = parseScript(file, code, dialectOf(file), wantsTree);
  const mayBeTsx = isComponent(file) && result.errors.length > 0 && result.program.body.length === 0;
  return { result: mayBeTsx ? parseScript(file, code, "tsx", wantsTree) : result, component };
}

function withoutMarkup(text: string, scripts: readonly EmbeddedScript[]): { code: string; component: Component } {
  let code = "";
  let markup = "";
  for (const { start, end } of scripts) {
    markup += text.slice(code.length, start);
    // The semicolon keeps the last statement of one script from running into the next.
    code += (code ? ";" : "").padEnd(start - code.length) + text.slice(start, end);
  }
  const script = scripts.find(({ shared }) => shared) ?? scripts[0] ?? { start: 0, end: 0 };
  return { code, component: { script, markup: markup + text.slice(code.length) } };
}

/** The length of text from which raw transfer pays. It builds trees twice as fast, but costs a hundred files to set up. */
const WORTH_RAW_TRANSFER = 100_000;
/** Without raw transfer, native code writes the tree as JSON, and a longer chain of `+` could crash the process. */
export const SAFE_AS_JSON = 30_000;
let parsedLength = 0;
let rawTransfer: boolean | undefined;

function parseScript(file: string, text: string, lang: Dialect, wantsTree: boolean): ParseResult {
  refuseDeepBrackets(text);
  const sourceType = file.endsWith(".cjs") ? "commonjs" : "module";
  const wanted = text.length > SAFE_AS_JSON || (wantsTree && (parsedLength += text.length) > WORTH_RAW_TRANSFER);
  if (wanted) rawTransfer ??= rawTransferSupported();
  const options = { lang, sourceType, preserveParens: false, rawTransfer: wanted && !!rawTransfer } as const;
  try {
    return parseSync(file, text, options);
  } catch (error) {
    if (isStackOverflow(error)) throw tooDeep(0);
    if (!options.rawTransfer) throw error;
    // Raw transfer reserves gigabytes of address space, which some hosts deny.
    logCaught("parsing with raw transfer", error);
    rawTransfer = false;
    return parseScript(file, text, lang, wantsTree);
  }
}

const isStackOverflow = (error: unknown): boolean => error instanceof RangeError && /stack/.test(error.message);

/** Runs a walk over a tree. One that is too deep for the stack is the file's problem. */
export function withinStack<T>(walk: () => T): T {
  try {
    return walk();
  } catch (error) {
    throw isStackOverflow(error) ? tooDeep(0) : error;
  }
}

function tooDeep(start: number): ProblemError {
  const message = `this code nests too deeply: the limit is ${LIMITS.brackets} levels. Split the expression`;
  return new ProblemError("limit", message, { start, end: start + 1 });
}

const TOKENS = /"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|`[^`]*`|\/\/.*|\/\*[^]*?\*\/|\\.|[[\](){}]/g;

function refuseDeepBrackets(text: string): void {
  let depth = 0;
  for (let index = 0; index < text.length && depth <= LIMITS.brackets; index++) {
    const code = text.charCodeAt(index);
    if (code === 40 || (code | 32) === 123) depth++;
    else if ((code === 41 || (code | 32) === 125) && depth > 0) depth--;
  }
  if (depth <= LIMITS.brackets) return;
  // The quick count included strings and comments.
  depth = 0;
  for (const { 0: token, index } of text.matchAll(TOKENS)) {
    if (token.length > 1) continue;
    depth = "([{".includes(token) ? depth + 1 : Math.max(0, depth - 1);
    if (depth > LIMITS.brackets) throw tooDeep(index);
  }
}
