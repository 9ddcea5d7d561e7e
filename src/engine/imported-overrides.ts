import { orUndefined } from "../model/debug.ts";
import { isDeclarationFile } from "../model/file-types.ts";
import { LIMITS } from "../model/limits.ts";
import { memo } from "../model/memo.ts";
import { caughtProblem, ProblemError } from "../model/problem.ts";
import { EVERYTHING } from "../model/span.ts";
import { strongComponents } from "../model/strong-components.ts";
import { keyOfAllOverrides, NO_OVERRIDES, type Overrides, type TypeOverride } from "../model/type-override.ts";
import type { Imports } from "../services/checker/global-names.ts";
import type { CompileContext, Services } from "../services/compile-context.ts";
import { draftOf } from "./drafts.ts";
import { findLiterals } from "./find-literals.ts";
import { settleLiterals } from "./settle-literals.ts";

// `export const fee = given ?? 1.25` has another type once it is converted, and so has all that is inferred from it.
// So a file is typed in a program that has such conversions of every file that it imports, at any distance.

/** What some files, and all that they import, do to the types that they export. */
interface Exported {
  readonly overrides: Overrides;
  /** The files of the definitions that this rests on. */
  readonly dependencies: ReadonlySet<string>;
}

/** A cycle of imports, or a file that is in none. */
interface Group {
  readonly files: readonly string[];
  readonly imports: readonly Group[];
  /** The count of changes when one of its files, or of those that it leads to, last changed. */
  readonly changedAt: number;
  imported?: Promise<Exported>;
  exported?: Promise<Exported>;
}

/** The exported overrides of one file, while `basis` holds and nothing has changed since `version`. */
interface Known {
  readonly overrides: readonly TypeOverride[];
  readonly dependencies: ReadonlySet<string>;
  readonly config: string | undefined;
  readonly basis: string;
  readonly version: number;
}

const NOTHING: Exported = { overrides: NO_OVERRIDES, dependencies: new Set() };
const caches = new WeakMap<Services, readonly [ExportCache, ExportCache]>();

/** The conversions that change the types which a file imports. `usesTypes` adds those of the globals that it names. */
export async function importedOverrides(context: CompileContext, usesTypes: boolean): Promise<Overrides> {
  const { services, file, loading, dependencies } = context;
  const checker = usesTypes ? await services.checker() : undefined;
  const config = checker?.owningConfig(file).config;
  const imports: Imports = config
    ? checker.guarded(() => checker.globalNames.importsIn(config))
    : { key: "", targets: (each) => services.project.graph.targets(each) };
  const [evaluated, unevaluated] = memo(
    caches,
    services,
    () => [new ExportCache(services, true), new ExportCache(services, false)] as const,
  );
  // Those files may need the very definition that waits for this one, so their handlers cannot be run now.
  const found = await (loading.length > 0 ? unevaluated : evaluated).importedBy(file, imports);
  for (const each of found.dependencies) dependencies.add(each);
  return found.overrides;
}

class ExportCache {
  readonly #services: Services;
  readonly #evaluate: boolean;
  /** By the key of the imports, and then by file. */
  readonly #groups = new Map<string, Map<string, Group>>();
  readonly #known = new Map<string, Known>();
  readonly #changes = new Map<string, number>();
  readonly #definitions = new Map<string, string>();
  #version = 0;

  constructor(services: Services, evaluate: boolean) {
    this.#services = services;
    this.#evaluate = evaluate;
    services.project.onChange((file, moved) => {
      this.#changes.set(file, ++this.#version);
      this.#groups.clear();
      this.#definitions.clear();
      if (moved) this.#known.clear();
    });
    services.project.onRelink(() => {
      this.#groups.clear();
      this.#known.clear();
    });
  }

  importedBy(file: string, { key, targets }: Imports): Promise<Exported> {
    const groups = memo(this.#groups, key, () => new Map<string, Group>());
    for (const files of strongComponents(file, targets, (each) => groups.has(each))) {
      const imports = [...new Set(files.flatMap(targets).flatMap((each) => groups.get(each) ?? []))];
      const times = [
        ...files.map((each) => this.#changes.get(each) ?? 0),
        ...imports.map(({ changedAt }) => changedAt),
      ];
      const group = { files: files.sort(), imports, changedAt: times.reduce((a, b) => Math.max(a, b)) };
      for (const each of files) groups.set(each, group);
    }
    const group = groups.get(file)!;
    return group.files.length > 1 ? this.#exportedBy(group) : this.#importedBy(group);
  }

  #importedBy(group: Group): Promise<Exported> {
    // The first `await` keeps a long chain of imports off the stack.
    return (group.imported ??= Promise.resolve().then(async () =>
      (await Promise.all(group.imports.map((each) => this.#exportedBy(each)))).reduce(joined, NOTHING),
    ));
  }

  #exportedBy(group: Group): Promise<Exported> {
    return (group.exported ??= this.#settle(group));
  }

  /** The files of a cycle are typed with each other's conversions until those stay the same. */
  async #settle(group: Group): Promise<Exported> {
    const { project } = this.#services;
    const imported = await this.#importedBy(group);
    const files = group.files.filter((file) => !isDeclarationFile(file) && project.mayHaveBareLiterals(file));
    // What the files exported before an edit is the best first guess.
    const guesses = (group.files.length > 1 ? files : []).flatMap((file) => {
      const known = this.#known.get(file);
      return known?.overrides.length && known.version >= (this.#changes.get(file) ?? 0)
        ? [[file, known.overrides] as const]
        : [];
    });
    let all = joined(imported, { ...NOTHING, overrides: new Map(guesses) });
    const tried = new Set<string>();
    while (tried.size < LIMITS.rounds && !tried.has(keyOfAllOverrides(all.overrides))) {
      const { overrides } = all;
      tried.add(keyOfAllOverrides(overrides));
      const results = await Promise.all(files.map((file) => this.#exportsOf(file, overrides, group.changedAt)));
      const own = new Map(
        files.map((file, index) => [file, results[index].overrides] as const).filter(([, list]) => list.length > 0),
      );
      const dependencies = new Set(results.flatMap((result) => [...result.dependencies]));
      const next = joined(imported, { overrides: own, dependencies });
      if (group.files.length === 1 || keyOfAllOverrides(next.overrides) === keyOfAllOverrides(overrides)) return next;
      all = next;
    }
    throw new ProblemError(
      "limit",
      `the conversions in a cycle of imports through ${project.where(files[0], 0)} keep changing each other's types. Annotate what those files export`,
    );
  }

  async #exportsOf(file: string, imported: Overrides, changedAt: number): Promise<Known> {
    const services = this.#services;
    const known = this.#known.get(file);
    const isFresh = ({ version, dependencies }: Known): boolean =>
      version >= changedAt && [...dependencies].every((each) => (this.#changes.get(each) ?? 0) <= version);
    if (known && isFresh(known) && known.basis === (await this.#basis(known.config, imported))) return known;

    const version = this.#version;
    const text = services.project.files.text(file) ?? "";
    const dependencies = new Set<string>();
    const context: CompileContext = {
      file,
      text,
      services,
      dependencies,
      loading: [],
      within: [EVERYTHING],
      loads: new Map(),
    };
    let overrides: readonly TypeOverride[] = [];
    try {
      overrides = await (this.#evaluate ? draftOf(context).exported(context, imported) : assumed(context, imported));
    } catch (error) {
      // That file reports its own problems.
      if (caughtProblem(`compiling ${file} for its types`, error).code === "checker") this.#groups.clear();
      return { overrides, dependencies, version, config: undefined, basis: "" };
    }
    const config = context.owner?.config;
    const result = { overrides, dependencies, version, config, basis: await this.#basis(config, imported) };
    this.#known.set(file, result);
    return result;
  }

  /** Changes with the imported conversions, and with the definitions and global types of a config. */
  async #basis(config: string | undefined, imported: Overrides): Promise<string> {
    if (!config) return "no types";
    const checker = await this.#services.checker();
    const read = (): string => {
      const changes = checker.ambientFiles(config).map((file) => this.#changes.get(file));
      return `${changes} ${checker.fingerprint(config, checker.withSchemas.has(config))}`;
    };
    return (
      keyOfAllOverrides(imported) +
      memo(
        this.#definitions,
        config,
        () => orUndefined(`reading the definitions of ${config}`, () => checker.guarded(read)) ?? "",
      )
    );
  }
}

/** What a file exports if each of its typed literals is valid. */
async function assumed(context: CompileContext, imported: Overrides): Promise<readonly TypeOverride[]> {
  const found = await findLiterals(context, false);
  const sites = found.sites.filter(({ place }) => place.exported);
  return sites.length > 0 ? (await settleLiterals(context, { ...found, sites }, imported, false)).exported : [];
}

/** One of the two itself if it holds the other, so that files with the same imports share one state of the program. */
function joined(a: Exported, b: Exported): Exported {
  const holds = <T extends { has(key: string): boolean; keys(): Iterable<string> }>(outer: T, inner: T): boolean =>
    outer === inner || [...inner.keys()].every((key) => outer.has(key));
  const pick = <T extends Overrides | ReadonlySet<string>>(x: T, y: T, both: () => T): T =>
    holds(x, y) ? x : holds(y, x) ? y : both();
  return {
    overrides: pick(a.overrides, b.overrides, () => new Map([...a.overrides, ...b.overrides])),
    dependencies: pick(a.dependencies, b.dependencies, () => new Set([...a.dependencies, ...b.dependencies])),
  };
}
