// The edits that may fix an error. They are guesses from text: `quick-fixes.ts` tries each before it is offered.
import { javaScriptFor } from "../../model/file-types.ts";
import { isInstalled, isOwnFile, relativeSpecifier } from "../../model/paths.ts";
import type { Source } from "../../model/source.ts";
import type { Span } from "../../model/span.ts";
import type { Edit } from "./protocol.ts";

/** What must stay above the first statement: `#!`, and the comments that tools look for at the top. */
const HEADER =
  /^(?:#!.*\r?\n)?(?:\s*(?:\/\/\/.*|\/\/\s*@(?:ts-nocheck|jsx|vitest).*|\/\*(?:(?!\*\/)[^])*?(?:@jsx|@license|@vitest|@jest|Copyright)[^]*?\*\/)[ \t]*\r?\n)*/;
const DIRECTIVES = /^(?:(?:\s|\/\/.*\n|\/\*[^]*?\*\/)*(["'])use [\w ]+\1;?[ \t]*(?:\r?\n)?)*/;

/** The file's own way to write a line that ends in a string. */
function lineOf(text: string, before: string, string: string): string {
  const [, quote = '"', semicolon = ";"] = /(?:\bfrom |^import |^\s*(?=.use ))(["']).*?\1(;?)/m.exec(text) ?? [];
  return `${before}${quote}${string}${quote}${semicolon}${text.includes("\r\n") ? "\r\n" : "\n"}`;
}

const insertion = (at: number, text: string): Edit => ({ start: at, end: at, text });

/** Puts the directive at the top of the script that starts at `top`. */
export function addDirective(text: string, top: number): Edit {
  return insertion(top + HEADER.exec(text.slice(top))![0].length, lineOf(text, "", "use literals"));
}

/** The ways to bring a type into scope from the file that defines it, the likeliest first. */
export function importsOf({ file, text }: Source, top: number, type: string, definedIn: string): Edit[][] {
  const name = /^[\w$]+/.exec(type)?.[0];
  if (!name || definedIn === file) return [[]];
  const header = top + HEADER.exec(text.slice(top))![0].length;
  const at = header + DIRECTIVES.exec(text.slice(header))![0].length;
  const imports = specifiersOf({ file, text }, definedIn).map((from) => [
    insertion(at, lineOf(text, `import type { ${name} } from `, from)),
  ]);
  return [[], ...imports];
}

function specifiersOf({ file, text }: Source, target: string): string[] {
  if (isOwnFile(target)) return ["unplugin-literals/std"];
  if (isInstalled(target)) return [/.*\/node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(target)![1]];
  const whole = relativeSpecifier(file, target);
  const script = javaScriptFor(whole);
  if (/from ["']\.[^"']*\.[cm]?tsx?["']/.test(text)) return [whole, script];
  if (/from ["']\.[^"']*\.[cm]?js["']/.test(text)) return [script];
  return [script.replace(/\.js$/, ""), script];
}

/** The ways to put a cast on a literal, the plainest first. `cast` is what follows it, as in `as Port`. */
export function castsOf(text: string, { start, end }: Span, cast: string): Edit[] {
  const raw = text.slice(start, end);
  const call = /\blit(?:<.*>)?\(\s*$/.exec(text.slice(Math.max(0, start - 200), start));
  const close = /^\s*,?\s*\)/.exec(text.slice(end));
  if (call && close) {
    const whole = { start: start - call[0].length, end: end + close[0].length };
    // `lit()` may stand where no directive does, and a cast would not be checked there.
    return [{ ...whole, text: cast.startsWith("as unknown") ? `${raw} ${cast}` : `lit<${cast.slice(3)}>(${raw})` }];
  }
  const own = /^\s+as\s+[\w$.]+(?![\w$.<]|\s*[|&[])/.exec(text.slice(end))?.[0] ?? "";
  const span = { start, end: end + (own.endsWith(" const") ? 0 : own.length) };
  const forms = [`${raw} ${cast}`, `(${raw} ${cast})`];
  // An attribute's string takes a cast only between braces.
  if (text[start - 1] === "=") forms.push(`{${raw} ${cast}}`);
  return forms.map((form) => ({ ...span, text: form }));
}

/** A text after some edits, which are in source order. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  return edits.reduceRight((result, edit) => result.slice(0, edit.start) + edit.text + result.slice(edit.end), text);
}
