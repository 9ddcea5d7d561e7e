import { readFile } from "node:fs/promises";
import path from "node:path";
import { generatedPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import type { Engine, TransformResult } from "unplugin-literals/api";
import { listing, type Mark } from "./listing.ts";
import type { Chapter } from "./model.ts";
import { type Entry, OUTLINE } from "./outline.ts";

/**
 * Each example with the code that the engine emits for it. A bad literal is no error here: literals() reports it
 * when the page imports the example, and a second error would cover that one's overlay.
 */
export function loadChapters(engine: Engine, root: string): Promise<Chapter[]> {
  const read = (file: string): Promise<string> => readFile(path.join(root, file), "utf8");

  async function chapter({ example, definitions = [], ...words }: Entry): Promise<Chapter> {
    const file = `examples/${example}`;
    const source = await read(file);
    const result = await engine.transform(file, source);
    const marks = result.conversions.map(({ start, end, type }) => ({ start, end, title: type }));
    return {
      ...words,
      source: await listing(file, source, marks),
      emitted: await listing(file, result.code, emittedMarks(result)),
      definitions: await Promise.all(
        definitions.map((name) => `definitions/${name}`).map(async (each) => listing(each, await read(each))),
      ),
      exportLines: exportLines(source),
    };
  }

  return Promise.all(OUTLINE.map(chapter));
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
