import { memo } from "../model/memo.ts";
import { EVERYTHING } from "../model/span.ts";
import { keyOfAllOverrides, type Overrides, type TypeOverride } from "../model/type-override.ts";
import type { CompileContext, Services } from "../services/compile-context.ts";
import { type Expanded, findLiterals } from "./find-literals.ts";
import { type Settled, settleLiterals } from "./settle-literals.ts";

// A file's literals are wanted twice: by the files that import its types, and by its own compile. Whichever comes first
// does the work for both.

/** The work on one file's literals, in a context of its own. */
export class Draft {
  readonly #context: CompileContext;
  #isCompiled = false;
  #found: Promise<Expanded> | undefined;
  #settling: { readonly imported: Overrides; readonly settled: Promise<Settled> } | undefined;
  /** All that is left once the file has been compiled. */
  #exported: { readonly imported: Overrides | undefined; readonly overrides: readonly TypeOverride[] } | undefined;

  constructor(context: CompileContext) {
    this.#context = { ...context, dependencies: new Set(), loads: new Map() };
  }

  /** The file's sites, for its own compile. `context` gains what they rest on. */
  found(context: CompileContext): Promise<Expanded> {
    this.#isCompiled = true;
    return this.#find(context);
  }

  /** What becomes of them, given the conversions that the file imports. */
  settled(context: CompileContext, found: Expanded, imported: Overrides): Promise<Settled> {
    if (!this.#settling || !isSame(this.#settling.imported, imported))
      this.#settling = { imported, settled: settleLiterals(this.#context, found, imported) };
    return this.#lend(context, this.#settling.settled);
  }

  /** The conversions that change a type which the file exports. */
  async exported(context: CompileContext, imported: Overrides): Promise<readonly TypeOverride[]> {
    const known = this.#exported;
    if (known && isSame(known.imported ?? imported, imported)) return this.#lend(context, known.overrides);
    const found = await this.#find(context);
    const sites = found.sites.filter(({ place }) => place.exported);
    if (sites.length === 0) return [];
    if (this.#isCompiled || context.services.compilesAll)
      return (await this.settled(context, found, imported)).exported;
    return (await settleLiterals(context, { ...found, sites }, imported)).exported;
  }

  /** Lets go of all that only the file's own compile needs. `imported` is absent where nothing rests on it. */
  close(imported: Overrides | undefined, { exported }: Settled): void {
    this.#isCompiled = false;
    this.#found = this.#settling = undefined;
    this.#exported = { imported, overrides: exported };
  }

  #find(context: CompileContext): Promise<Expanded> {
    return this.#lend(context, (this.#found ??= findLiterals(this.#context)));
  }

  async #lend<T>(context: CompileContext, work: T | Promise<T>): Promise<T> {
    const { dependencies, loads } = this.#context;
    try {
      return await work;
    } catch (error) {
      // The cause may pass, as when the checker has died.
      this.#found = this.#settling = undefined;
      throw error;
    } finally {
      for (const file of dependencies) context.dependencies.add(file);
      for (const [key, load] of loads) context.loads.set(key, load);
      context.owner ??= this.#context.owner;
    }
  }
}

const isSame = (a: Overrides, b: Overrides): boolean => a === b || keyOfAllOverrides(a) === keyOfAllOverrides(b);

const drafts = new WeakMap<Services, Map<string, Draft>>();

/** The draft of a file, which lasts until anything changes. One for a part of it, or for other text, is not shared. */
export function draftOf(context: CompileContext): Draft {
  const { services, file, text, within, loading } = context;
  const { project } = services;
  const isWhole = !within || within[0] === EVERYTHING;
  if (!isWhole || loading.length > 0 || text !== project.files.text(file)) return new Draft(context);
  const all = memo(drafts, services, () => {
    const byFile = new Map<string, Draft>();
    project.onChange(() => byFile.clear());
    project.onRelink(() => byFile.clear());
    return byFile;
  });
  return memo(all, file, () => new Draft(context));
}

/** Drops every draft, for a change that no file shows. */
export const forgetDrafts = (services: Services): void => drafts.get(services)?.clear();
