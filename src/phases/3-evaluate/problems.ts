import { declarationKey } from "../../model/definition.ts";
import { isOwnFile } from "../../model/paths.ts";
import { abbreviate, type Problem } from "../../model/problem.ts";
import { type Span, spanOf } from "../../model/span.ts";
import type { Obstacle, Value } from "../../model/value.ts";
import type { FailedLoad, Load, LoadedDefinition } from "../../services/worker/loaded-definition.ts";
import type { TaskProblem } from "../../services/worker/protocol.ts";

/** The error for a part that has no value. None when a macro in it has its own. `why` says who needs the value. */
export function obstacleProblem(part: Value, text: string, why: string): Problem[] {
  const obstacle: Obstacle = part.kind === "expression" ? part.obstacle : { ...spanOf(part), cause: "variable" };
  const { start, end, cause, detail } = obstacle;
  const raw = abbreviate(text.slice(start, end));
  if (cause === "failed") return [];
  if (cause === "limit") return [{ start, end, code: "limit", message: `${raw} is too large: ${detail}` }];
  const cure = detail ?? "use a literal, or an unannotated const that holds a primitive one";
  return [{ start, end, code: "not-constant", message: `${raw} is not a constant, but ${why}: ${cure}` }];
}

/** A definition's problem with loading, at a literal or a call that needs it. */
export function loadProblem(
  { problem: { code, message }, declaration, position }: FailedLoad,
  { start, end }: Span,
): Problem {
  const notes = [`${declaration.name} is defined at ${position}`];
  return { start, end, code, message, notes, cause: declarationKey(declaration) };
}

/** A task's problems at their places in the file. `whole` is the literal or the call that it ran for. */
export function placeTaskProblems(
  problems: readonly TaskProblem[],
  whole: Span,
  text: string,
  all: readonly Load<LoadedDefinition>[],
): Problem[] {
  return problems.map(({ code, message, range, at = whole, blame = [] }) => {
    const blamed = blame.map(([id, type]) => ({ type, load: all.find(({ unit }) => unit.id === id)! }));
    const notes = blamed
      .filter(({ load }) => !isOwnFile(load.declaration.file))
      .map(({ type, load }) => `${type} is defined at ${load.position}`);
    const broke = code === "timeout" || code === "crash";
    // The cause may have been a passing one.
    if (broke) for (const load of all) load.suspect = true;
    const { start, end } = (range && rangeInSource(text, at, range)) ?? at;
    return {
      start,
      end,
      code,
      message,
      notes,
      literal: { ...spanOf(at), types: blamed.map(({ type, load }) => ({ name: type, definedAt: load.position })) },
      cause: broke && blamed[0] ? declarationKey(blamed[0].load.declaration) : undefined,
    };
  });
}

const UNIT = /\\(?:u\{([\da-f]+)\}|u[\da-f]{4}|x[\da-f]{2}|(\r\n|[\r\n\u2028\u2029])|[^])|\r\n|[^]/gi;

/** Where a range of a string's value is spelled. Undefined when the span is not a string as written, but a name. */
function rangeInSource(text: string, { start, end }: Span, [from, to]: readonly [number, number]): Span | undefined {
  const quoted = /["'`]/.test(text[start]) && text[end - 1] === text[start];
  // A piece of a tagged template has no quotes of its own.
  if (!quoted && !(/[`}]/.test(text[start - 1]) && /[`$]/.test(text[end]))) return undefined;
  const offset = start + (quoted ? 1 : 0);
  const body = text.slice(offset, end - (quoted ? 1 : 0));
  if (quoted && (body.replace(/\\[^]/g, "").includes(text[start]) || (text[start] === "`" && body.includes("${"))))
    return undefined;
  const starts: number[] = [];
  for (const { index, 1: codePoint, 2: continuation } of body.matchAll(UNIT)) {
    if (continuation) continue;
    starts.push(index);
    if (codePoint && Number.parseInt(codePoint, 16) > 0xffff) starts.push(index);
  }
  const at = (unit: number): number => offset + (starts[Math.max(0, unit)] ?? body.length);
  return { start: at(from), end: Math.max(at(to), at(from) + 1) };
}
