import { type ParseResult, parseSync, type Program, rawTransferSupported } from "oxc-parser";
import { Refusal } from "../diagnostics.ts";
import { LIMITS, WORTH_RAW_TRANSFER } from "../limits.ts";
import { isComponent, isDeclarationFile, isTypeScript } from "../paths.ts";

export interface Parsed {
  readonly program: Program;
  /** For a Vue, Svelte or Astro file: where helper functions can go, and the text outside its scripts. */
  readonly component?: { readonly scriptStart: number; readonly scriptEnd: number; readonly markup: string };
}

export type Language = "js" | "jsx" | "ts" | "tsx" | "dts";

export function languageOf(file: string): Language {
  if (isDeclarationFile(file)) return "dts";
  return file.endsWith(".tsx") ? "tsx" : isTypeScript(file) ? "ts" : "jsx";
}

/** Throws a `Refusal` for a syntax error. */
export function parse(file: string, text: string): Parsed {
  if (!isComponent(file)) return { program: parseScript(file, text, languageOf(file)) };
  const scripts = scriptsOf(file, text);
  // Bundlers also hand us a component's script alone, under the component's name.
  if (!scripts) return { program: parseEither(file, text) };
  let code = "";
  let markup = "";
  for (const { start, end } of scripts) {
    markup += text.slice(code.length, start);
    // The semicolon keeps the last statement of one script from running into the next.
    code += (code ? ";" : "").padEnd(start - code.length) + text.slice(start, end);
  }
  markup += text.slice(code.length);
  const shared = scripts.find((script) => script.shared) ?? scripts[0] ?? { start: 0, end: 0 };
  const component = { scriptStart: shared.start, scriptEnd: shared.end, markup };
  return { program: parseEither(file, code), component };
}

function parseEither(file: string, code: string): Program {
  try {
    return parseScript(file, code, "ts");
  } catch {
    return parseScript(file, code, "tsx");
  }
}

let parsed = 0;
let rawTransfer: boolean | undefined;

/**
 * Says that many files are about to be parsed. Trees of both kinds in one run would slow all code that reads them.
 * It reserves the buffer at once: that sets off a full collection, which costs less the sooner it comes.
 */
export function expectManyFiles(): void {
  if (rawTransfer !== undefined) return;
  parsed = Infinity;
  parseScript("empty.ts", "", "ts");
}

function parseScript(file: string, text: string, lang: Language): Program {
  refuseDeepBrackets(text);
  const sourceType = /\.c[jt]s$/.test(file) && lang === "jsx" ? "commonjs" : "module";
  const read = (rawTransfer: boolean): ParseResult =>
    parseSync(file, text, { lang, sourceType, preserveParens: false, rawTransfer });
  let result;
  try {
    if ((parsed += text.length) > WORTH_RAW_TRANSFER) rawTransfer ??= rawTransferSupported();
    result = read(!!rawTransfer);
  } catch (error) {
    if (error instanceof RangeError && /stack/.test(error.message)) throw tooDeep(0);
    // Raw transfer reserves gigabytes of address space, which some hosts deny.
    if (!rawTransfer) throw error;
    rawTransfer = false;
    result = read(false);
  }
  const error = result.errors.find(({ severity }) => severity === "Error");
  // After a lesser error the tree is whole, and the bundler is the better judge of it.
  if (!error || result.program.body.length > 0) return result.program;
  throw new Refusal("syntax", error.message, { start: error.labels[0]?.start ?? 0, end: error.labels[0]?.end ?? 0 });
}

export function tooDeep(start: number): Refusal {
  const message = `this code nests too deeply: the limit is ${LIMITS.brackets} levels. Split the expression`;
  return new Refusal("limit", message, { start, end: start + 1 });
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

const SCRIPT = /<!--[^]*?-->|(<script\b((?:"[^"]*"|'[^']*'|[^"'>])*)>)([^]*?)<\/script\s*>/g;

function scriptsOf(file: string, text: string): { start: number; end: number; shared: boolean }[] | undefined {
  if (file.endsWith(".astro")) {
    const front = /^(\s*---)([^]*?\n)---/.exec(text);
    if (front) return [{ start: front[1].length, end: front[1].length + front[2].length, shared: true }];
    return /^\s*</.test(text) ? [] : undefined;
  }
  if (!/^\s*<|^\s*<script\b/m.test(text) || /^\s*(?:import|export|const|\/[/*])/.test(text)) return undefined;
  return [...text.matchAll(SCRIPT)]
    .filter(({ 1: tag, 2: attributes }) => tag && !/\btype=["'][^"']*json|\/$/.test(attributes))
    .map(({ index, 1: tag, 2: attributes, 3: body }) => ({
      start: index + tag.length,
      end: index + tag.length + body.length,
      // What the module's script declares, the instance's script can see, and not the other way round.
      shared: file.endsWith(".vue") ? !/\bsetup\b/.test(attributes) : /\bmodule\b/.test(attributes),
    }));
}
