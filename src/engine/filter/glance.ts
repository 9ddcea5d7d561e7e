import { memo } from "../memo.ts";
import { directoryOf, isInstalled, isScript, joinPath, realPath } from "../paths.ts";
import type { Workspace } from "./index.ts";

// With a comment before the quotes, the source is not captured, and the answer is "maybe".
const SOURCE = /(?:from|require\s*\()\s*(?:["']([^"'\n]+)|\/[/*])/g;
const MAY_FORWARD = /defineMacro|export\s*(?:[*{/]|default\s+(?!class\b|function\b|async\b)[^\s[{"'\d])/;

/**
 * Rules out that a file imports `lit` or a macro, without working out which names it imports. This is all that most
 * files of a build ever cost, so it is kept to one search of each text. `Imports` has the last word on the rest.
 */
export class Glance {
  readonly #workspace: Workspace;
  readonly #folders = new Map<string, string>();
  /** By folder and source. */
  readonly #targets = new Map<string, string | undefined>();
  readonly #holders = new Map<string, boolean>();
  readonly #definers = new Map<string, boolean>();

  constructor(workspace: Workspace) {
    this.#workspace = workspace;
  }

  invalidate(moved: boolean): void {
    this.#holders.clear();
    this.#definers.clear();
    if (!moved) return;
    this.#targets.clear();
    this.#folders.clear();
  }

  mayUseBuildTimeCode(file: string, text: string): boolean {
    if (text.includes("unplugin-literals")) return true;
    return this.#someImport(file, text, (target) => memo(this.#holders, target, () => this.#mayHold(target)));
  }

  namesDefineMacro(file: string): boolean {
    return memo(this.#definers, file, () => !!this.#workspace.files.text(file)?.includes("defineMacro"));
  }

  #mayHold(file: string): boolean {
    const text = this.#workspace.files.text(file) ?? "";
    this.#workspace.onGlance?.(file, text);
    if (MAY_FORWARD.test(text)) return true;
    // It may call an imported factory of macros.
    return !isInstalled(file) && this.#someImport(file, text, (target) => this.namesDefineMacro(target));
  }

  #someImport(file: string, text: string, test: (target: string) => boolean): boolean {
    const folder = file.slice(0, file.lastIndexOf("/"));
    for (let from = 0; ;) {
      SOURCE.lastIndex = from;
      const match = SOURCE.exec(text);
      if (!match) return false;
      from = SOURCE.lastIndex;
      const source = match[1];
      if (source === undefined) return true;
      if (source.startsWith("unplugin-literals")) continue;
      const target = memo(this.#targets, `${folder}\0${source}`, () => this.#find(file, source));
      if (target && test(target)) return true;
    }
  }

  /** Most imports name a TypeScript file nearby, and reading it costs less than resolving it. */
  #find(importer: string, source: string): string | undefined {
    if (/^\.\.?\/(?:.*\/)?[^./]+(?:\.tsx?)?$/.test(source)) {
      const slash = source.lastIndexOf("/");
      const [from, way] = [directoryOf(importer), source.slice(0, slash)];
      const folder = memo(this.#folders, `${from}\0${way}`, () => realPath(joinPath(from, way)).replace(/\/$/, ""));
      const file = `${folder}${source.slice(slash)}${source.includes(".", slash) ? "" : ".ts"}`;
      if (this.#workspace.files.text(file) !== undefined) return file;
    }
    const file = this.#workspace.specifiers.resolve(importer, source);
    return file && isScript(file) ? file : undefined;
  }
}
