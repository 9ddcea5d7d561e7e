import { memo } from "../memo.ts";
import { directoryOf, isInstalled, isScript, joinPath, realPath } from "../paths.ts";
import type { Workspace } from "./index.ts";

// With a comment before the quotes, the source is not captured, and the answer is "maybe".
const SOURCE = /(?:from|require\s*\()\s*(?:["']([^"'\n]+)|\/[/*])/g;
const MAY_FORWARD = /export\s*(?:[*{/]|default\s+(?!class\b|function\b|async\b)[^\s[{"'\d])/;
const NEARBY = /^\.\.?\/(?:.*\/)?[^./]+(?:\.tsx?)?$/;

/** What is known of a file that another imports. Each answer is worked out when it is first needed. */
interface Target {
  readonly file: string;
  definesMacros: boolean | undefined;
  /** Whether it may export `lit` or a macro. That rests on other files too, so any change outdates it. */
  mayHold: boolean;
  askedAt: number;
  /** The scripts that its text imports. Null when they cannot all be told. */
  imports: readonly Target[] | null | undefined;
}

/**
 * Rules out that a file imports `lit` or a macro, without working out which names it imports. This is all that most
 * files of a build ever cost, so it is kept to one search of each text. `Imports` has the last word on the rest.
 */
export class Glance {
  readonly #workspace: Workspace;
  readonly #targets = new Map<string, Target>();
  /** By folder, where each source leads from it. */
  readonly #sources = new Map<string, Map<string, Target | undefined>>();
  readonly #folders = new Map<string, string>();
  #version = 1;

  constructor(workspace: Workspace) {
    this.#workspace = workspace;
  }

  invalidate(file: string, moved: boolean): void {
    if (moved) for (const cache of [this.#targets, this.#sources, this.#folders]) cache.clear();
    this.#version++;
    const target = this.#targets.get(file);
    if (target) target.imports = target.definesMacros = undefined;
  }

  /** For a text that does not name this package itself. */
  mayUseBuildTimeCode(file: string, text: string): boolean {
    const known = this.#targets.get(file)?.imports;
    const imports = known !== undefined && text === this.#workspace.files.text(file) ? known : this.#scan(file, text);
    return !imports || imports.some(this.#mayHold);
  }

  /** The scripts that a file imports, given the workspace's text of it. Null when they cannot all be told. */
  importsOf(file: string, text: string): readonly { readonly file: string }[] | null {
    return (this.#target(file).imports ??= this.#scan(file, text));
  }

  namesDefineMacro(file: string): boolean {
    return this.#definesMacros(this.#target(file));
  }

  readonly #definesMacros = (target: Target): boolean =>
    (target.definesMacros ??= !!this.#workspace.files.text(target.file)?.includes("defineMacro"));

  readonly #mayHold = (target: Target): boolean => {
    if (target.askedAt !== this.#version) target.mayHold = this.#lookInto(target);
    target.askedAt = this.#version;
    return target.mayHold;
  };

  #lookInto(target: Target): boolean {
    const { file } = target;
    const text = this.#workspace.files.text(file) ?? "";
    this.#workspace.onGlance?.(file, text);
    if (text.includes("defineMacro") || MAY_FORWARD.test(text)) return true;
    if (isInstalled(file)) return false;
    // It may call an imported factory of macros.
    const imports = (target.imports ??= this.#scan(file, text));
    return !imports || imports.some(this.#definesMacros);
  }

  #scan(file: string, text: string): Target[] | null {
    const folder = directoryOf(file);
    const sources = memo(this.#sources, folder, () => new Map<string, Target | undefined>());
    const imports: Target[] = [];
    SOURCE.lastIndex = 0;
    for (let match; (match = SOURCE.exec(text));) {
      const source = match[1];
      if (source === undefined) return null;
      let target = sources.get(source);
      if (!target && !sources.has(source)) sources.set(source, (target = this.#find(file, folder, source)));
      if (target) imports.push(target);
    }
    return imports;
  }

  /** Most imports name a TypeScript file nearby, and reading it costs less than resolving it. */
  #find(importer: string, from: string, source: string): Target | undefined {
    if (NEARBY.test(source)) {
      const slash = source.lastIndexOf("/");
      const way = `${from}/${source.slice(0, slash)}`;
      const folder = memo(this.#folders, way, () => realPath(joinPath(from, way)).replace(/\/$/, ""));
      const file = `${folder}${source.slice(slash)}${source.includes(".", slash) ? "" : ".ts"}`;
      if (this.#workspace.files.text(file) !== undefined) return this.#target(file);
    }
    if (source.startsWith("unplugin-literals")) return undefined;
    const file = this.#workspace.specifiers.resolve(importer, source);
    return file && isScript(file) ? this.#target(file) : undefined;
  }

  #target(file: string): Target {
    const known = this.#targets.get(file);
    if (known) return known;
    const target = { file, definesMacros: undefined, mayHold: false, askedAt: 0, imports: undefined };
    this.#targets.set(file, target);
    return target;
  }
}
