import path from "node:path";
import stripJsonComments from "strip-json-comments";
import { logCaught } from "../../model/debug.ts";
import { memo } from "../../model/memo.ts";
import { ancestors, configFileAt, directoryOf, joinPath } from "../../model/paths.ts";
import type { FileStore } from "./file-store.ts";
import type { ImportResolver } from "./import-resolver.ts";

/** What the engine needs of a `tsconfig.json` before the checker starts. The checker reads the rest. */
export interface Tsconfig {
  readonly file: string;
  /** This file and those it extends. */
  readonly chain: readonly string[];
  readonly references: readonly string[];
  /** It lists no files of its own, as the root of the Vite template. */
  readonly solution: boolean;
  readonly everywhere?: boolean;
  /** What is wrong with its `literals` key. */
  readonly problem?: string;
}

/** The projects that may own the files of one folder, likeliest first. */
export interface NearbyConfigs {
  readonly configs: readonly Tsconfig[];
  /** Each file whose change could alter the list, whether it exists or not. */
  readonly consulted: readonly string[];
  /** The projects that `everywhere` covers: by their own setting, or that of a solution that references them. */
  readonly everywhere: ReadonlySet<string>;
}

interface Json {
  extends?: unknown;
  files?: unknown;
  include?: unknown;
  references?: unknown;
  literals?: unknown;
  compilerOptions?: { literals?: unknown };
}

/** The `tsconfig.json` files around a project's files, read without the checker. */
export class Tsconfigs {
  readonly #files: FileStore;
  readonly #resolver: ImportResolver;
  readonly #root: string;
  readonly #chosen: string | undefined;
  readonly #configs = new Map<string, Tsconfig | undefined>();
  readonly #nearby = new Map<string, NearbyConfigs>();

  constructor(files: FileStore, resolver: ImportResolver, root: string, chosen: string | undefined) {
    this.#resolver = resolver;
    this.#root = root;
    this.#files = files;
    this.#chosen = chosen;
  }

  invalidate(): void {
    this.#configs.clear();
    this.#nearby.clear();
  }

  around(file: string): NearbyConfigs {
    const directory = this.#chosen ? "" : directoryOf(file);
    return this.#nearby.get(directory) ?? this.#lookAround(directory);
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
    const everywhere = new Set<string>();
    const visit = (file: string, inherited: boolean, trail: readonly string[]): void => {
      const config = this.read(file);
      if (config || trail.length > 0 || this.#chosen) consulted.add(file);
      if (!config || trail.includes(file)) return;
      configs.add(config);
      for (const link of config.chain) consulted.add(link);
      const on = config.everywhere ?? inherited;
      if (on) everywhere.add(file);
      for (const reference of config.references) visit(reference, on && config.solution, [...trail, file]);
    };
    for (const root of roots) visit(root, false, []);
    return { configs: [...configs], consulted: [...consulted], everywhere };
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
      const problem = text.includes('"literals"') ? `it is not valid JSON (${(error as Error).message})` : undefined;
      return { file, chain: [file], references: [], solution: false, problem };
    }
    const bases = [json.extends]
      .flat()
      .filter((base) => typeof base === "string")
      .map((base) => this.#locateBase(file, base));
    const parents = bases.flatMap((base) => this.#parse(base, [...trail, file]) ?? []);
    const own = (json.literals as { everywhere?: boolean } | null | undefined)?.everywhere;
    const references = (Array.isArray(json.references) ? (json.references as { path?: unknown }[]) : [])
      .map((reference) => reference?.path)
      .filter((target) => typeof target === "string")
      .map((target) => configFileAt(joinPath(directoryOf(file), target)));
    return {
      file,
      chain: [...new Set([file, ...bases, ...parents.flatMap((parent) => parent.chain)])],
      references,
      solution: [json.files, json.include].flat().filter(Boolean).length === 0 && !!(json.files ?? json.include),
      everywhere: own ?? parents.findLast((parent) => parent.everywhere !== undefined)?.everywhere,
      problem: problemIn(json) ?? parents.find((parent) => parent.problem)?.problem,
    };
  }

  #locateBase(file: string, base: string): string {
    const near = joinPath(directoryOf(file), base);
    if (base.startsWith(".") || path.isAbsolute(base)) {
      return this.#files.text(near) === undefined && !near.endsWith(".json") ? `${near}.json` : near;
    }
    // The checker reports a base that is missing.
    return this.#resolver.resolveConfig(file, base) ?? near;
  }
}

/** A misspelled setting would turn checking off in silence. */
function problemIn({ literals, compilerOptions }: Json): string | undefined {
  if (compilerOptions?.literals !== undefined) return '"literals" belongs at the top level, not in "compilerOptions"';
  if (literals === undefined) return undefined;
  const valid =
    typeof literals === "object" &&
    literals !== null &&
    Object.entries(literals).every(([key, value]) => key === "everywhere" && typeof value === "boolean");
  return valid ? undefined : '"literals" must be { "everywhere": true } or { "everywhere": false }';
}
