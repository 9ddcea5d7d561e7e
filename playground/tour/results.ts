import path from "node:path";
import { generatedPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { type Diagnostic, formatDiagnostic, type TransformResult } from "unplugin-literals/api";
import { listing } from "./listing.ts";
import type { Emitted, Mark, Problem } from "./model.ts";

/** What the page shows of a file's conversion. */
export async function emittedOf(file: string, source: string, result: TransformResult): Promise<Emitted> {
  return {
    marks: result.conversions.map(({ start, end, type }) => ({ start, end, title: type })),
    emitted: await listing(file, result.code, emittedMarks(result)),
    exportLines: exportLines(source),
  };
}

/** What the page shows of an error or a warning. */
export function problemOf(diagnostic: Diagnostic, root: string): Problem {
  const { file, start, end, message, warning } = diagnostic;
  const name = file && path.relative(root, file).replaceAll("\\", "/");
  return { file: name, start, end, message, warning, text: formatDiagnostic(diagnostic, root) };
}

/** A conversion's position is in the source, so the source map finds its place in the output. */
function emittedMarks({ code, map, conversions }: TransformResult): Mark[] {
  if (!map) return [];
  const traced = new TraceMap(JSON.stringify(map));
  const lineStarts = [0, ...Array.from(code.matchAll(/\n/g), ({ index }) => index + 1)];
  return conversions.flatMap((conversion) => {
    const original = { source: map.sources[0], line: conversion.line, column: conversion.column - 1 };
    const { line, column } = generatedPositionFor(traced, original);
    // The replacement may stand behind a parenthesis or a property's name.
    const start = line === null ? -1 : code.indexOf(conversion.code, lineStarts[line - 1] + column);
    return start < 0 ? [] : [{ start, end: start + conversion.code.length, title: conversion.type }];
  });
}

function exportLines(source: string): Record<string, number> {
  return Object.fromEntries(
    source.split("\n").flatMap((line, index) => {
      const name = /^export (?:const|let) ([\w$]+)/.exec(line)?.[1];
      return name ? [[name, index + 1]] : [];
    }),
  );
}
