import { decode, encode } from "@jridgewell/sourcemap-codec";
import { createFileSystemLayer } from "typescript/fs";
import { EmitOnly, type EmitOutputFile, type RawCompilerOptions } from "typescript/sync";
import { isDeclarationFile } from "../../model/file-types.ts";
import { LineTable } from "../../model/line-table.ts";
import type { Output, Rewritten, SourceMap } from "../../model/output.ts";
import { PLATFORM, relativeSpecifier } from "../../model/paths.ts";
import { composeMaps, splitInlineMap, withInlineMap } from "../../model/source-maps.ts";
import type { Project } from "../project.ts";
import type { EmitLayout } from "./emit-layout.ts";
import type { Programs } from "./programs.ts";
import { VirtualFiles } from "./virtual-files.ts";

/** A project with the results of its files. */
export interface Emission {
  readonly project: Project;
  readonly programs: Programs;
  readonly config: string;
  readonly layout: EmitLayout;
  /** The new text of each file that has one. */
  readonly rewritten: ReadonlyMap<string, Rewritten>;
  readonly outputs: ReadonlyMap<string, Output>;
}

const USE_IMPORT = /^[ \t]*import[ \t]*(["'])unplugin-literals\/use\1;?/gm;

/** By path, the text of each file that TypeScript writes for a project once its literals are converted. */
export function emitFiles(emission: Emission): Map<string, string> {
  const { declaration, composite, emitDeclarationOnly } = emission.layout.options;
  return new Map([
    ...(emitDeclarationOnly ? [] : javaScriptFiles(emission)),
    ...(declaration || composite ? declarationFiles(emission) : []),
  ]);
}

function javaScriptFiles(emission: Emission): [string, string][] {
  const { rewritten } = emission;
  const texts = new Map([...rewritten].map(([file, { code }]) => [file, code]));
  return emit(emission, texts, EmitOnly.OnlyJs).map(([path, { text }, source]) => {
    const converted = rewritten.get(source);
    if (!converted) return [path, text];
    if (path.endsWith(".map")) return [path, JSON.stringify(composeMaps(JSON.parse(text), converted.map()))];
    const { code, map } = splitInlineMap(text);
    return [path, map ? withInlineMap(code, composeMaps(map, converted.map())) : text];
  });
}

/** These come from the virtual files: in converted text, a branded number would be inferred as a plain one. */
function declarationFiles(emission: Emission): [string, string][] {
  const { project, outputs, rewritten } = emission;
  const textOf = (file: string): string => project.files.text(file) ?? "";
  const virtual = new VirtualFiles(new Map([...outputs].map(([file, { overrides }]) => [file, overrides])), textOf);
  const texts = new Map(virtual.texts);
  for (const file of rewritten.keys()) {
    const text = texts.get(file) ?? textOf(file);
    const blanked = text.replace(USE_IMPORT, (statement) => " ".repeat(statement.length));
    if (blanked !== text) texts.set(file, /^export\b/m.test(blanked) ? blanked : `${blanked}\nexport {};`);
  }
  return emit(emission, texts, EmitOnly.OnlyDts).map(([path, { text }, source]) => {
    if (virtual.texts.size === 0) return [path, text];
    if (!isDeclarationFile(path))
      return [
        path,
        texts.has(source) ? mapBack(JSON.parse(text), virtual, source, texts.get(source)!, textOf(source)) : text,
      ];
    const cleaned = text
      .replace(/^(?:export type|declare function) __literal_.*\r?\n/gm, "")
      // A virtual file names a definition's module by its whole path, which TypeScript may take up.
      .replace(/(?<=\bimport\(")(?:[A-Z]:)?\/[^"]*/g, (file) => relativeSpecifier(source, file));
    return [path, cleaned];
  });
}

function mapBack(map: SourceMap, virtual: VirtualFiles, file: string, virtualText: string, text: string): string {
  const [from, to] = [new LineTable(virtualText, true), new LineTable(text, true)];
  const lines = decode(map.mappings).map((segments) =>
    segments.flatMap((segment): typeof segments => {
      if (segment.length === 1) return [segment];
      const offset = virtual.back(file, from.startOf(segment[2] + 1) + segment[3]);
      if (offset === undefined || offset > text.length) return [];
      const { line, column } = to.at(offset);
      return [segment.with(2, line - 1).with(3, column - 1) as typeof segment];
    }),
  );
  return JSON.stringify({ ...map, mappings: encode(lines) });
}

function emit(
  { programs, config, layout }: Emission,
  texts: ReadonlyMap<string, string>,
  only: EmitOnly,
): [path: string, file: EmitOutputFile, source: string][] {
  const { parsed, scripts } = programs.config(config);
  const compilerOptions = { ...layout.options, noEmitOnError: false } as RawCompilerOptions;
  const snapshot = programs.api.createSnapshot({
    createPrograms: [
      {
        rootFiles: [...scripts, ...(texts.size > 0 ? [PLATFORM] : [])],
        compilerOptions,
        options: { projectReferences: parsed.projectReferences },
      },
    ],
    fileSystem: createFileSystemLayer([...texts]),
    fileNotifications: { invalidateAll: true },
  });
  try {
    const { program } = snapshot.getProject(snapshot.operation.createdPrograms![0].id)!;
    const files = new Map<string, EmitOutputFile>(program.emitToString(only).outputFiles);
    const sourceOf = (path: string): string => files.get(path.replace(/\.map$/, ""))?.sourceFileName ?? "";
    return [...files].map(([path, file]) => [path, file, sourceOf(path)]);
  } finally {
    snapshot.dispose();
  }
}
