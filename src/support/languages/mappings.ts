import { SourceMap, type SourceMapPayload, type SourceMapping } from "node:module";
import { LineTable } from "../../model/line-table.ts";
import { countWhile, type Span } from "../../model/span.ts";
import type { GeneratedScript } from "./language.ts";

/** A stretch of generated text that is a copy of the component's. */
export interface Segment {
  readonly generated: number;
  readonly source: number;
  readonly length: number;
}

/** The way from generated text back to the component. */
export interface Mapping extends Pick<GeneratedScript, "origin"> {
  /** Undefined when either end has no place in the component. */
  spanOf(span: Span): Span | undefined;
}

/** For a tool that lists what it copied. */
export function fromSegments(all: readonly Segment[]): Mapping {
  const segments = all.filter(({ length }) => length > 0).sort((a, b) => a.generated - b.generated);
  const origin = (offset: number): number | undefined => {
    const segment = segments[countWhile(segments, ({ generated }) => generated <= offset) - 1];
    return segment && offset < segment.generated + segment.length
      ? segment.source + offset - segment.generated
      : undefined;
  };
  const after = (offset: number): number | undefined => {
    const last = origin(offset - 1);
    return last === undefined ? undefined : last + 1;
  };
  return {
    origin,
    spanOf(span) {
      const start = origin(span.start) ?? after(span.start);
      const end = after(span.end) ?? origin(span.end);
      return start === undefined || end === undefined ? undefined : { start, end: Math.max(start, end) };
    },
  };
}

/** For a tool that gives a source map with an entry for each character that it copied. */
export function fromSourceMap(map: unknown, generated: string, source: string): Mapping {
  let decoded: { entries: SourceMap; from: LineTable; to: LineTable } | undefined;
  const look = (offset: number): { at: number; exact: boolean } | undefined => {
    const { entries, from, to } = (decoded ??= {
      entries: new SourceMap({ ...(map as SourceMapPayload) }),
      from: new LineTable(generated),
      to: new LineTable(source),
    });
    const { line, column } = from.at(offset);
    const entry = entries.findEntry(line - 1, column - 1) as Partial<SourceMapping>;
    if (entry.generatedLine !== line - 1 || entry.originalLine === undefined) return undefined;
    const at = to.startOf(entry.originalLine + 1) + entry.originalColumn!;
    return { at, exact: entry.generatedColumn === column - 1 && source[at] === generated[offset] };
  };
  const origin = (offset: number): number | undefined => {
    const found = look(offset);
    return found?.exact ? found.at : undefined;
  };
  return {
    origin,
    spanOf(span) {
      const [start, next] = [look(span.start)?.at, look(span.end)?.at];
      if (start === undefined || next === undefined) return undefined;
      const last = span.end > span.start ? origin(span.end - 1) : undefined;
      const end = last === undefined ? next : last + 1;
      return { start: Math.min(start, end), end: Math.max(start, end) };
    },
  };
}
