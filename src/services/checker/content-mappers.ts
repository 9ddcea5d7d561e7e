import type { SourceFile } from "typescript/ast";
import { createFileSystemLayer } from "typescript/fs";
import { API, type Snapshot } from "typescript/sync";
import { extensionOf } from "../../model/file-types.ts";
import { memo } from "../../model/memo.ts";
import type { Source } from "../../model/source.ts";
import { contains, type Span } from "../../model/span.ts";
import type { Generated, GeneratedScript } from "../../support/languages/language.ts";
import { fromSegments } from "../../support/languages/mappings.ts";
import type { Project } from "../project.ts";

const VERBATIM = 0;
const UNMAPPED = 3;
const OUR_NUMBERS = 99_000;

/**
 * Runs the `contentMappers` of a config. A program that is made from options takes none, so a second process opens the
 * project as tsc does, only to read what its mappers give.
 */
export class ContentMappers {
  readonly #root: string;
  readonly #snapshots = new Map<string, Snapshot>();
  #api: API | undefined;
  #outdated = false;

  constructor(project: Project) {
    this.#root = project.root;
    project.onChange((_, moved) => (this.#outdated ||= moved));
  }

  /** Undefined when the config maps no such file. */
  generate({ file, text }: Source, config: string): Generated | undefined {
    let program = this.#open(config).getProjects()[0]?.program;
    if (!program?.getSourceFile(file) && this.#outdated) {
      this.close();
      program = this.#open(config).getProjects()[0]?.program;
    }
    let main = program?.getSourceFile(file);
    if (!main?.contentMapper) return undefined;
    if (main.originalText !== text) {
      const before = this.#open(config);
      const next = before.update({ fileSystem: createFileSystemLayer([[file, text]]), ensurePrograms: true });
      this.#snapshots.set(config, next);
      before.dispose();
      this.#api!.clearSourceFileCache();
      program = next.getProjects()[0].program;
      main = program.getSourceFile(file)!;
    }
    const others = (main.supplementalSourceFileNames ?? []).map((name) => program.getSourceFile(name)!);
    return {
      scripts: [main, ...others].map(scriptOf),
      // TypeScript's own are found again in the generated text. A mapper's have its name, or say that it failed.
      errors: program
        .getSyntacticDiagnostics(file)
        .filter(({ source, code }) => source !== undefined || code >= 18_060)
        .map(({ pos, end, text: message }) => ({ start: pos, end, message })),
    };
  }

  /** Ends the process, and the mappers with it. */
  close(): void {
    this.#api?.close();
    this.#api = undefined;
    this.#outdated = false;
    this.#snapshots.clear();
  }

  #open(config: string): Snapshot {
    const api = (this.#api ??= new API({ cwd: this.#root, runExternalCode: true }));
    return memo(this.#snapshots, config, () => api.createSnapshot({ openProjects: [config] }));
  }
}

function scriptOf({
  text,
  spanMap,
  diagnosticDirectives = [],
  virtualFileName,
  fileName,
}: SourceFile): GeneratedScript {
  const { origin } = fromSegments(
    (spanMap?.segments ?? [])
      .filter(({ kind }) => kind === VERBATIM)
      .map((each) => ({
        generated: each.virtualStart,
        source: each.originalStart,
        length: each.virtualEnd - each.virtualStart,
      })),
  );
  const silenced = diagnosticDirectives.map(({ virtualRange: { pos, end } }) => ({ start: pos, end }));
  const errorSpans = ({ start, end }: Span, number: number): Span[] => {
    if (silenced.some((span) => contains(span, { start, end: start + 1 }))) return [];
    const { range, fidelity } = spanMap?.virtualToOriginalSpan({ pos: start, end }) ?? {
      range: { pos: 0, end: 0 },
      fidelity: UNMAPPED,
    };
    // tsc shows its errors in made-up code, but a literal there is not the user's.
    return fidelity === UNMAPPED && number >= OUR_NUMBERS ? [] : [{ start: range.pos, end: range.end }];
  };
  return { text, extension: extensionOf(virtualFileName ?? fileName), origin, errorSpans };
}
