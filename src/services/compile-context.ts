import type { Log } from "../model/debug.ts";
import { type Declaration, declarationKey, type Loadable } from "../model/definition.ts";
import { printable } from "../model/diagnostic.ts";
import { LineTable } from "../model/line-table.ts";
import { memo } from "../model/memo.ts";
import { relativePath } from "../model/paths.ts";
import { abbreviate } from "../model/problem.ts";
import type { Source } from "../model/source.ts";
import type { Span } from "../model/span.ts";
import type { Checker } from "./checker/index.ts";
import type { OwningConfig } from "./checker/owning-config.ts";
import type { Project } from "./project.ts";
import type { DefinitionLoader } from "./worker/definition-loader.ts";
import type { Load } from "./worker/loaded-definition.ts";
import type { Worker } from "./worker/worker.ts";

/** The long-lived state that every file's compile shares. */
export interface Services {
  readonly project: Project;
  readonly worker: Worker;
  readonly definitions: DefinitionLoader;
  /** The same services with a confined worker, for the audit. */
  readonly confined: Services;
  /** Loads TypeScript's client on the first call, as a build that needs no types must not wait for it. */
  checker(): Promise<Checker>;
  /** The host will ask for each file that another imports, so work that is done ahead for one is not lost. */
  readonly compilesAll: boolean;
  /** Off, every expected type is asked of the checker itself. A test compares the two. */
  readonly typeHints: boolean;
}

/** One compile of one file. */
export interface CompileContext extends Source {
  readonly services: Services;
  /** Gains the files that the result rests on. */
  readonly dependencies: Set<string>;
  /** Set when only these parts of the file are wanted, and no output. */
  readonly within?: readonly Span[];
  /** The text is a host's, and may differ from the one that the project holds. */
  readonly fromHost?: boolean;
  /** The definitions that wait for this compile, each for a literal in the code of the one before. */
  readonly loading: readonly Declaration[];
  /** The definitions that it has asked for, by `declarationKey`. */
  readonly loads: Map<string, Promise<Load>>;
  /** Set once the checker has been asked for a type. */
  owner?: OwningConfig;
}

/** Loads a definition or a macro, and notes that the file's result rests on it. */
export function loadDefinition(context: CompileContext, declaration: Loadable): Promise<Load> {
  return memo(context.loads, declarationKey(declaration) + (declaration.expression?.code ?? ""), async () => {
    const load = await context.services.definitions.load(declaration, context.loading);
    for (const file of load.dependencies) context.dependencies.add(file);
    return load;
  });
}

/** The file's name in the debug log. */
export const nameInLog = ({ services, file, within }: CompileContext): string =>
  relativePath(services.project.root, file) + (within ? " (in part)" : "");

/** Logs a line about each of some literals, after its position and its spelling. */
export function logEach<T extends Span>(
  to: Log,
  context: CompileContext,
  items: Iterable<T>,
  say: (item: T) => string,
): void {
  if (!to.enabled) return;
  const { services, file, text } = context;
  const lines = new LineTable(text);
  for (const item of items) {
    const { line, column } = lines.at(item.start);
    const raw = abbreviate(text.slice(item.start, item.end));
    to(printable(`${relativePath(services.project.root, file)}:${line}:${column} ${raw}: ${say(item)}`));
  }
}
