import { DIRECTIVE } from "../../model/source.ts";
import type { Span } from "../../model/span.ts";
import type { GeneratedScript } from "../../support/languages/language.ts";

const COMMENTS = /(?:\s|\/\/.*|\/\*[^]*?\*\/)*/y;
const PROLOGUE = /(["'])use [\w ]+\1(?=[ \t]*(?:[;\r\n]|\/[/*]|<\/script|$))(?:[ \t]*;)?/y;
const HOISTED = '"use literals";';

function matchAt(pattern: RegExp, text: string, at: number): Span | undefined {
  pattern.lastIndex = at;
  return pattern.test(text) ? { start: at, end: pattern.lastIndex } : undefined;
}

/** The directives at the top of some of a component's scripts. */
export function topDirectives(text: string, scripts: readonly Span[]): Span[] {
  const found: Span[] = [];
  for (const { start } of scripts) {
    for (let next: Span | undefined = { start, end: start }; next;) {
      if (DIRECTIVE.test(text.slice(next.start, next.end))) found.push(next);
      next = matchAt(PROLOGUE, text, matchAt(COMMENTS, text, next.end)!.end);
    }
  }
  return found;
}

/** A tool puts code of its own above a script. This moves the script's directives to the top, where they cover the template too. */
export function hoistDirective(script: GeneratedScript, directives: readonly Span[]): GeneratedScript {
  if (directives.length === 0) return script;
  const blanked = script.text.replace(new RegExp(DIRECTIVE, "g"), (found, _, offset: number) =>
    directives.some(({ start }) => start === script.origin(offset)) ? ";".padEnd(found.length) : found,
  );
  // References and pragmas count only above the first statement.
  const at = matchAt(COMMENTS, script.text, 0)!.end;
  const isHoisted = (offset: number): boolean => at <= offset && offset < at + HOISTED.length;
  const back = (offset: number): number => (offset <= at ? offset : Math.max(at, offset - HOISTED.length));
  return {
    ...script,
    text: blanked.slice(0, at) + HOISTED + blanked.slice(at),
    origin: (offset) => (isHoisted(offset) ? undefined : script.origin(back(offset))),
    errorSpans: ({ start, end }, number) =>
      isHoisted(start) ? [directives[0]] : script.errorSpans({ start: back(start), end: back(end) }, number),
  };
}
