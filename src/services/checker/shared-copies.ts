import { setImmediate as nextTurn } from "node:timers/promises";
import { log, orUndefined } from "../../model/debug.ts";
import { keyOfOverrides, type Overrides, type TypeOverride } from "../../model/type-override.ts";
import type { Project } from "../project.ts";
import type { Copy } from "./copies.ts";
import type { GlobalNames } from "./global-names.ts";
import type { Programs } from "./programs.ts";
import type { TypeImports } from "./type-imports.ts";
import type { TypeQueries } from "./type-queries.ts";
import { VirtualFiles } from "./virtual-files.ts";

// A copy of a program costs time in proportion to the whole program, and its checker starts with no types. So work that
// needs one is put off, and runs again when there is one copy for all the files that wait and cannot disturb each other.

/** The state in which a file wants to be asked about. */
export interface Wanted {
  readonly config: string;
  readonly file: string;
  readonly overrides: readonly TypeOverride[];
  /** Those of the overrides that may change a type which the file exports. */
  readonly exported: readonly TypeOverride[];
  /** The same for each file that it imports, at any distance. */
  readonly imported: Overrides;
  /** Some overrides are only tried. They can distort a schema, which serves files that do not import it. */
  readonly trial: boolean;
}

/** Breaks off work that has to wait for a copy. */
export class CopyPending extends Error {}

const PENDING = new CopyPending();
// Each wave's copies stay open until the last wave is over. Work that needs more makes its own.
const WAVES = 8;

interface Opened extends Copy {
  readonly virtual: VirtualFiles;
}

interface Job {
  /** Settles the job's promise, unless it has to wait. */
  readonly attempt: () => void;
  /** By the key of the overrides that it wanted. */
  readonly copies: Map<string, Opened>;
  wanted?: Wanted;
  /** The files whose types its own can see. */
  seen?: ReadonlySet<string>;
  alone?: boolean;
}

/** Files that can have one copy. */
interface Party {
  readonly config: string;
  readonly trial: boolean;
  readonly jobs: Map<string, Job>;
  /** For each file that one of them sees, the key of the overrides that it must export. */
  readonly exports: Map<string, string>;
}

/** Runs each file's questions in the state of the program that it wants, with as few copies as will do. */
export class SharedCopies {
  readonly #project: Project;
  readonly #programs: Programs;
  readonly #typeImports: TypeImports;
  readonly #globalNames: GlobalNames;
  readonly #waiting: Job[] = [];
  #current: Job | undefined;

  constructor(project: Project, programs: Programs, typeImports: TypeImports, globalNames: GlobalNames) {
    this.#project = project;
    this.#programs = programs;
    this.#typeImports = typeImports;
    this.#globalNames = globalNames;
  }

  /** Runs `work` until it gets to its end, so it must bear being run again. Other files may join until `quiet` settles. */
  run<T>(work: () => T, quiet: () => Promise<void>): Promise<T> {
    return new Promise((resolve, reject) => {
      const attempt = (): void => {
        job.wanted = undefined;
        this.#current = job;
        try {
          resolve(work());
        } catch (error) {
          if (error !== PENDING) reject(error);
        } finally {
          this.#current = undefined;
        }
      };
      const job: Job = { attempt, copies: new Map() };
      attempt();
      if (job.wanted && this.#waiting.push(job) === 1) void this.#serveWhen(quiet);
    });
  }

  /** Calls `use` with a state of the program that is as wanted. Inside `run`, it may throw `CopyPending` first. */
  use<T>(wanted: Wanted, use: (queries: TypeQueries, virtual: VirtualFiles) => T): T {
    const job = this.#current;
    const original = this.#programs.queries(wanted.config);
    if (wanted.overrides.length === 0 && wanted.imported.size === Number(wanted.imported.has(wanted.file)))
      return use(original, VirtualFiles.NONE);
    const given = job?.copies.get(keyOfOverrides(wanted.overrides));
    if (given?.queries.original === original) return use(given.queries, given.virtual);
    if (job && !job.alone) {
      job.wanted = wanted;
      throw PENDING;
    }
    const copy = this.#open([wanted]);
    try {
      return use(copy.queries, copy.virtual);
    } finally {
      copy.release();
    }
  }

  async #serveWhen(quiet: () => Promise<void>): Promise<void> {
    for (let count = 0; count !== this.#waiting.length; await quiet().then(() => nextTurn()))
      count = this.#waiting.length;
    const jobs = this.#waiting.splice(0);
    for (const party of this.#parties(jobs)) this.#serve(party, 1);
  }

  #serve({ jobs: byFile }: Party, wave: number): void {
    const jobs = [...byFile.values()];
    const shares = jobs.length > 1 && wave <= WAVES;
    // If this fails, each job meets the failure by itself.
    const copy = shares && orUndefined("copying a program", () => this.#open(jobs.map(({ wanted }) => wanted!)));
    for (const job of jobs) {
      if (copy) job.copies.set(keyOfOverrides(job.wanted!.overrides), copy);
      else job.alone = true;
      job.attempt();
    }
    for (const party of this.#parties(jobs.filter(({ wanted }) => wanted))) this.#serve(party, wave + 1);
    if (copy) orUndefined("releasing a copy", copy.release);
  }

  #parties(jobs: readonly Job[]): Party[] {
    const parties: Party[] = [];
    const apart: Party[] = [];
    for (const job of jobs) {
      const { config, file, exported, imported, trial } = job.wanted!;
      const fresh: Party = { config, trial, jobs: new Map(), exports: new Map() };
      if (jobs.length === 1 || this.#typeImports.isAmbient(file)) {
        apart.push({ ...fresh, jobs: new Map([[file, job]]) });
        continue;
      }
      const exports = [...(job.seen ??= this.#seenBy(config, file))].map(
        (each) => [each, keyOfOverrides(each === file ? exported : (imported.get(each) ?? []))] as const,
      );
      const suits = (party: Party): boolean =>
        party.config === config &&
        party.trial === trial &&
        !party.jobs.has(file) &&
        exports.every(([each, key]) => (party.exports.get(each) ?? key) === key);
      const party = parties.find(suits) ?? fresh;
      if (party === fresh) parties.push(fresh);
      party.jobs.set(file, job);
      for (const [each, key] of exports) party.exports.set(each, key);
    }
    return [...parties, ...apart];
  }

  #seenBy(config: string, file: string): ReadonlySet<string> {
    const imports = orUndefined(`finding the globals of ${config}`, () => this.#globalNames.importsIn(config));
    return this.#project.graph.closure(file, imports);
  }

  #open(all: readonly Wanted[]): Opened {
    const overrides = new Map<string, readonly TypeOverride[]>();
    for (const imported of new Set(all.map((wanted) => wanted.imported)))
      for (const [file, list] of imported) overrides.set(file, list);
    for (const { file, overrides: list } of all) overrides.set(file, list);
    const virtual = new VirtualFiles(overrides, (file) => this.#project.files.text(file) ?? "");
    log.type(`a copy of the program for ${all.length} files, with conversions in ${virtual.texts.size}`);
    return { ...this.#programs.copy(all[0].config, virtual.texts), virtual };
  }
}
