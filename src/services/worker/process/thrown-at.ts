import { SourceMap } from "node:module";
import path from "node:path";
import { fileURLToPath } from "node:url";
import type { Code } from "../protocol.ts";

const FRAME = /^\s+at (?:.*? \()?(?:async )?((?:file:\/\/)?(?:\/|[A-Za-z]:[\\/]).*?):(\d+):(\d+)\)?$/gm;

/** What was thrown while a file loaded, with the place. */
export class LoadError {
  readonly thrown: unknown;
  /** As `src/setup.ts:4`. */
  readonly where: string;

  constructor(thrown: unknown, where: string) {
    this.thrown = thrown;
    this.where = where;
  }
}

/** Ties what was thrown while `file` loaded to the line that threw it, and to the project's line that led there. */
export function noteOrigin(thrown: unknown, file: string, { modules }: Code, root: string): unknown {
  if (thrown instanceof LoadError) return thrown;
  const shown = (name: string): string => path.relative(root, name).replaceAll("\\", "/");
  const frames = [...String(Object(thrown).stack).matchAll(FRAME)]
    .map(([, name, line, column]) => {
      const source = (name.startsWith("file:") ? fileURLToPath(name) : name).replaceAll("\\", "/");
      let at = [Number(line) - 1, Number(column) - 1];
      for (const mappings of modules.get(source)?.maps ?? []) {
        const map = new SourceMap({ version: 3, sources: [""], names: [], mappings } as never);
        const entry = map.findEntry(at[0], at[1]);
        if ("originalLine" in entry) at = [entry.originalLine, entry.originalColumn];
      }
      return { source, place: `${shown(source)}:${at[0] + 1}` };
    })
    .filter(({ source }) => path.dirname(source) !== path.dirname(process.argv[1]).replaceAll("\\", "/"))
    .filter(({ source }) => !source.includes("/node_modules/jiti/"));
  const own = frames.find(({ source }) => modules.has(source));
  const places = new Set([frames[0]?.place ?? shown(file), ...(own ? [own.place] : [])]);
  return new LoadError(thrown, [...places].join(", from "));
}
