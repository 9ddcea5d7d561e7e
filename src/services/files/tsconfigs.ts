import { existsSync } from "node:fs";
import stripJsonComments from "strip-json-comments";
import { logCaught, orUndefined } from "../../model/debug.ts";
import { componentOf } from "../../model/generated-names.ts";
import { memo } from "../../model/memo.ts";
import { ancestors, configFileAt, directoryOf, joinPath } from "../../model/paths.ts";
import type { FileStore } from "./file-store.ts";
import { inherit, type LiteralsKey, readLiteralsKey } from "./literals-key.ts";
import { locateBase, parseConfigText } from "./ask-typescript.ts";

/** The compiler options that say where an import leads. Paths are absolute. */
export interface ResolutionOptions {
  /** The `node` condition holds. */
  readonly forNode?: boolean;
  readonly customConditions?: readonly string[];
  readonly moduleSuffixes?: readonly string[];
  readonly rootDirs?: readonly string[];
  readonly paths?: Readonly<Record<string, readonly string[]>>;
}

/** What the engine needs of a `tsconfig.json` before the checker starts. The checker reads the rest. */
export interface Tsconfig {
  readonly file: string;
  /** This file and those it extends. */
  readonly chain: readonly string[];
  readonly references: readonly string[];
  /** It lists no files of its own, as the root of the Vite template. */
  readonly solution: boolean;
  /** Its `literals` key, with what it inherits through `extends`. */
  readonly literals: LiteralsKey;
  /** What is wrong with its `literals` key. */
  readonly problem?: string;
  /** Its `files`, its `include` and its compiler options, inherited ones too, each with the folder of the config that set it. */
  readonly settings: Readonly<Record<string, { readonly value: unknown; readonly folder: string }>>;
}

/** The projects that may own the files of one folder, likeliest first. */
export interface NearbyConfigs {
  readonly configs: readonly Tsconfig[];
  /** Each file whose change could alter the list, whether it exists or not. */
  readonly consulted: readonly string[];
  /** By project, its `literals` key over that of a solution that references it. */
  readonly literals: ReadonlyMap<string, LiteralsKey>;
}

interface Json {
  extends?: unknown;
  files?: unknown;
  include?: unknown;
  references?: unknown;
  literals?: unknown;
  compilerOptions?: Record<string, unknown>;
}

const MISPLACED_KEY = '"literals" belongs at the top level, not in "compilerOptions"';

const settingsIn = (key: LiteralsKey): number => Object.keys(key).length + Object.keys(key.severity ?? {}).length;

/** The `tsconfig.json` files around a project's files, read without the checker. */
export class Tsconfigs {
  readonly #files: FileStore;
  readonly #root: string;
  readonly #chosen: string | undefined;
  readonly #configs = new Map<string, Tsconfig | undefined>();
  readonly #nearby = new Map<string, NearbyConfigs>();
  readonly #resolutions = new WeakMap<Tsconfig, ResolutionOptions>();
  /** What TypeScript has said of each `extends`. */
  readonly #bases = new Map<string, string | undefined>();

  constructor(files: FileStore, root: string, chosen: string | undefined) {
    this.#root = root;
    this.#files = files;
    this.#chosen = chosen;
  }

  /** `file` is the one that came, went or changed. */
  invalidate(file: string): void {
    for (const [key, base] of this.#bases)
      if (file.endsWith("/package.json") || (base ? !existsSync(base) : file.endsWith(".json")))
        this.#bases.delete(key);
    this.#configs.clear();
    this.#nearby.clear();
  }

  around(file: string): NearbyConfigs {
    const directory = this.#chosen ? "" : directoryOf(file);
    return this.#nearby.get(directory) ?? this.#lookAround(directory);
  }

  /** The `literals` key that holds for a file in a project. Without one, the project is the likeliest that has files. */
  literalsFor(file: string, config?: string): LiteralsKey {
    const { configs, literals } = this.around(file);
    const owner = config ?? configs.find(({ solution }) => !solution)?.file;
    return (owner && (literals.get(owner) ?? this.read(owner)?.literals)) || {};
  }

  /** Whether `everywhere` covers a file if a project owns it. Without one, whether any project around it would. */
  isEverywhere(file: string, config?: string): boolean {
    const keys = config ? [this.literalsFor(file, config)] : [...this.around(file).literals.values()];
    return keys.some(({ everywhere, exclude }) => everywhere && !exclude?.(componentOf(file) ?? file));
  }

  /** How the likeliest project of a file resolves imports. */
  resolutionFor(file: string): ResolutionOptions {
    const config = this.around(file).configs.find(({ solution }) => !solution);
    return config ? memo(this.#resolutions, config, () => resolutionOf(config)) : { forNode: true };
  }

  #lookAround(directory: string): NearbyConfigs {
    // The build's own project comes last: it may import a file from outside its folder.
    const folders = new Set(this.#chosen ? [] : [...ancestors(directory), this.#root]);
    const configIn = (folder: string): string => `${folder}${folder.endsWith("/") ? "" : "/"}tsconfig.json`;
    const found = this.from(this.#chosen ? [this.#chosen] : [...folders].map(configIn));
    this.#nearby.set(directory, found);
    return found;
  }

  /** The given projects and all that they reference. */
  from(roots: readonly string[]): NearbyConfigs {
    const configs = new Set<Tsconfig>();
    const consulted = new Set<string>();
    const literals = new Map<string, LiteralsKey>();
    const visit = (file: string, inherited: LiteralsKey, trail: readonly string[]): void => {
      const config = this.read(file);
      if (config || trail.length > 0 || this.#chosen) consulted.add(file);
      if (!config || trail.includes(file)) return;
      configs.add(config);
      for (const link of config.chain) consulted.add(link);
      // A project may be reached by itself first, and through its solution later.
      const known = literals.get(file);
      const key = inherit(inherited, known ?? config.literals);
      // The ways to a project grow exponentially with the references, and few of them add a setting.
      if (known && settingsIn(key) === settingsIn(known)) return;
      literals.set(file, key);
      for (const reference of config.references) visit(reference, config.solution ? key : {}, [...trail, file]);
    };
    for (const root of roots) visit(root, {}, []);
    return { configs: [...configs], consulted: [...consulted], literals };
  }

  read(file: string): Tsconfig | undefined {
    return memo(this.#configs, file, () => this.#parse(file, []));
  }

  #parse(file: string, trail: readonly string[]): Tsconfig | undefined {
    const text = this.#files.text(file);
    if (text === undefined || trail.includes(file)) return undefined;
    let json: Json;
    try {
      json = JSON.parse(stripJsonComments(text, { trailingCommas: true }).trim() || "{}") ?? {};
    } catch (error) {
      logCaught(`parsing ${file}`, error);
      const asked = orUndefined(`asking TypeScript to parse ${file}`, () => parseConfigText(file, text));
      const problem = `it is not valid JSON (${(error as Error).message})`;
      if (asked?.broken !== false && text.includes('"literals"'))
        return { file, chain: [file], references: [], solution: false, literals: {}, problem, settings: {} };
      // What it extends still counts. The checker reports the rest.
      json = Object(asked?.json);
    }
    const bases = [json.extends]
      .flat()
      .filter((base) => typeof base === "string")
      .map((base) => this.#locateBase(file, base));
    const parents = bases.flatMap((base) => this.#parse(base, [...trail, file]) ?? []);
    const own = readLiteralsKey(json.literals, directoryOf(file));
    const misplaced = json.compilerOptions?.literals === undefined ? undefined : MISPLACED_KEY;
    const references = (Array.isArray(json.references) ? (json.references as { path?: unknown }[]) : [])
      .map((reference) => reference?.path)
      .filter((target) => typeof target === "string")
      .map((target) => configFileAt(joinPath(directoryOf(file), target.replaceAll("\\", "/"))));
    const written = Object.entries({ ...json.compilerOptions, files: json.files, include: json.include })
      .filter(([, value]) => value !== undefined)
      .map(([name, value]) => [name, { value, folder: directoryOf(file) }]);
    const settings = Object.assign({}, ...parents.map((parent) => parent.settings), Object.fromEntries(written));
    const lists: unknown[] = [settings.files?.value, settings.include?.value];
    return {
      file,
      chain: [...new Set([file, ...bases, ...parents.flatMap((parent) => parent.chain)])],
      references,
      settings,
      solution: lists.some(Boolean) && !lists.flat().some(Boolean),
      literals: [...parents.map((parent) => parent.literals), own.key].reduce(inherit),
      problem: misplaced ?? own.problem ?? parents.find((parent) => parent.problem)?.problem,
    };
  }

  #locateBase(file: string, base: string): string {
    const near = joinPath(directoryOf(file), base.replaceAll("\\", "/"));
    const isRelative = /^\.\.?\//.test(base);
    const candidates = near.endsWith(".json") ? [near] : [near, `${near}.json`];
    // A relative path has one reading, and TypeScript need not start for it.
    const found = isRelative
      ? candidates.find((each) => this.#files.text(each) !== undefined)
      : memo(this.#bases, `${directoryOf(file)}\0${base}`, () =>
          orUndefined(`locating "${base}" for ${file}`, () => locateBase(file, base)),
        );
    // The checker reports a base that is missing.
    return found ?? candidates.at(-1)!;
  }
}

function resolutionOf({ file, settings }: Tsconfig): ResolutionOptions {
  const strings = (list: unknown): string[] | undefined =>
    Array.isArray(list) ? list.filter((each) => typeof each === "string") : undefined;
  const absolute = (folder: string, target: string): string =>
    joinPath(folder, target.replace(/^\$\{configDir\}/, () => directoryOf(file)).replaceAll("\\", "/"));
  const { module, moduleResolution, customConditions, moduleSuffixes, rootDirs, paths, baseUrl } = settings;
  const base = typeof baseUrl?.value === "string" ? absolute(baseUrl.folder, baseUrl.value) : undefined;
  const patterns = Object.entries({ ...(base && { "*": ["*"] }), ...(paths?.value as object) });
  const suffixes = strings(moduleSuffixes?.value);
  return {
    forNode: /^node/i.test(String((moduleResolution ?? module)?.value)),
    customConditions: strings(customConditions?.value),
    moduleSuffixes: suffixes?.length ? suffixes : undefined,
    rootDirs: strings(rootDirs?.value)?.map((each) => absolute(rootDirs.folder, each)),
    paths: Object.fromEntries(
      patterns.map(([pattern, list]) => [
        pattern,
        (strings(list) ?? []).map((each) => absolute(base ?? paths.folder, each)),
      ]),
    ),
  };
}
