import type { MacroSpecification } from "../../macros/define-macro.ts";
import { type Problem, Refusal } from "../diagnostics.ts";
import { definersOf } from "../discover/definers.ts";
import type { Linker } from "../discover/link.ts";
import type { Module } from "../discover/module.ts";
import { memo } from "../memo.ts";
import type { Builder, Declaration, Definition, Replacement, Span } from "../model.ts";
import { isDeclarationFile, isInstalled, isOwnFile } from "../paths.ts";
import { builtInMacro } from "./built-in.ts";
import { exportedName, type Home, Locator } from "./locate.ts";
import { type Failure, keyOf, type Outcome, type Traits, type Unit } from "./protocol.ts";
import type { Runner } from "./runner.ts";
import { loadCompiler, Slicer } from "./slicer.ts";
import type { Loaded } from "./worker/load.ts";

/** The definitions that are being loaded, each for a literal in the code of the one before. */
export type Stack = readonly Declaration[];

/** Converts the literals in a definition's own code. */
export type Nested = (
  module: Module,
  spans: readonly Span[],
  stack: Stack,
  dependencies: Set<string>,
) => Promise<readonly Replacement[]>;

/** A definition, schema or macro that was loaded, or that failed to. */
export class Prepared {
  readonly declaration: Declaration;
  readonly dependencies: Set<string> = new Set();
  /** What its handlers said of primitive literals, by the expected type and then the literal. */
  readonly outcomes: Map<string, Map<string, Outcome>> = new Map();
  unit: Unit | undefined;
  traits: Traits | undefined;
  failure: Failure | undefined;
  /** It took part in a task that hung or crashed. */
  suspect = false;
  /** Where it is defined, as `file:line:column`. */
  position: string;
  /** Where its files' imports led. A file that comes or goes can change that. */
  links = "";
  builder: (() => Builder) | undefined;
  /** Set for a macro that runs on this thread. */
  builtIn: Loaded | undefined;

  constructor(declaration: Declaration, position: string) {
    this.declaration = declaration;
    this.position = position;
  }

  /** Its failure to load, at a literal that needs it. */
  problemAt({ start, end }: Span): Problem {
    const { code, message } = this.failure!;
    return {
      start,
      end,
      code,
      message,
      notes: [`${this.declaration.name} is defined at ${this.position}`],
      cause: keyOf(this.declaration),
    };
  }
}

/** Loads definitions into the worker, once for as long as their code stays the same. */
export class Units {
  readonly #linker: Linker;
  readonly #runner: Runner;
  readonly #locator: Locator;
  readonly #nested: Nested;
  readonly #loading = new Map<string, Promise<Prepared>>();
  readonly #ready = new Map<string, Prepared>();
  #nextId = 1;
  #epoch = 0;

  constructor(linker: Linker, runner: Runner, nested: Nested) {
    this.#linker = linker;
    this.#runner = runner;
    this.#nested = nested;
    this.#locator = new Locator(linker);
    linker.workspace.onChange((file, moved) =>
      this.forget(
        (prepared) => prepared.dependencies.has(file) || (moved && prepared.links !== this.#linksOf(prepared)),
      ),
    );
  }

  ready(declaration: Declaration): Prepared | undefined {
    return this.#ready.get(keyOf(declaration));
  }

  /** Does what needs no types for a file of definitions, while the checker opens. Later, all files would wait for it. */
  readAhead(file: string): void {
    const module = this.#linker.modules.tryGet(file);
    if (module && !isDeclarationFile(file) && definersOf(this.#linker, module).length > 0) loadCompiler();
  }

  forget(stale: (prepared: Prepared) => boolean): void {
    this.#epoch++;
    this.#loading.clear();
    for (const [key, prepared] of this.#ready) {
      if (!prepared.failure && !prepared.suspect && !stale(prepared)) continue;
      this.#ready.delete(key);
      this.#runner.retire();
    }
  }

  prepare(declaration: Declaration, stack: Stack): Prepared | Promise<Prepared> {
    const key = keyOf(declaration);
    const from = stack.findIndex((outer) => keyOf(outer) === key);
    if (from >= 0) {
      const names = [...stack.slice(from), declaration].map(({ name }) => name).join(" → ");
      const cut = new Prepared(declaration, this.#position(declaration));
      cut.failure = {
        code: "cycle",
        message: `definitions need each other in a cycle: ${names}. Write one of these literals with "as unknown as"`,
      };
      return cut;
    }
    const ready = this.#ready.get(key);
    if (ready) return ready;
    const macro = builtInMacro(declaration);
    if (macro) return memo(this.#ready, key, () => this.#builtIn(declaration, macro));
    // A nested load never waits for another one, which might be waiting for it, and is not kept, as a cycle
    // may have been cut in it.
    if (stack.length > 0) return this.#load(declaration, stack);
    const epoch = this.#epoch;
    const loading =
      this.#loading.get(key) ??
      this.#load(declaration, stack).then((prepared) => {
        if (epoch === this.#epoch) this.#ready.set(key, prepared);
        return prepared;
      });
    this.#loading.set(key, loading);
    return loading;
  }

  #linksOf({ dependencies }: Prepared): string {
    const own = [...dependencies].filter((file) => !isInstalled(file) && !isOwnFile(file));
    return own.flatMap((file) => this.#linker.workspace.imports.targets(file)).join();
  }

  #builtIn(declaration: Declaration, macro: MacroSpecification): Prepared {
    const { file, name } = declaration;
    const id = this.#nextId++;
    const prepared = new Prepared(declaration, this.#position(declaration));
    prepared.unit = { id, name, modules: new Map(), entry: file, exportName: name, holder: false };
    prepared.traits = { kinds: [], macro: true, expressions: !!macro.expressions, typed: false };
    prepared.builtIn = { id, name, value: undefined, macro, has: () => false };
    return prepared;
  }

  async #load(declaration: Declaration, outer: Stack): Promise<Prepared> {
    const prepared = new Prepared(declaration, this.#position(declaration));
    const { name, file } = declaration;
    prepared.dependencies.add(file);
    const fail = ({ code, message }: Pick<Failure, "code" | "message">): void => {
      prepared.failure = {
        code,
        message: code === "timeout" || code === "crash" ? message : `${name} could not be loaded: ${message}`,
      };
    };
    let slicer: Slicer | undefined;
    try {
      const home = this.#locator.home(declaration);
      slicer = new Slicer(this.#linker, this.#locator.packageDirectory(fileOf(home)));
      const exportedAs = home.is === "binding" ? exportedName(home.module, home.binding) : undefined;
      const stack = [...outer, declaration];
      const code = await slicer.slice(home, exportedAs, (module, spans) =>
        this.#nested(module, spans, stack, prepared.dependencies),
      );
      const unit = (prepared.unit = {
        ...code,
        id: this.#nextId++,
        name,
        holder: !!(declaration as Partial<Definition>).members,
      });
      const outcome = await this.#runner.run({ op: "load", unit }, [unit]);
      if ("traits" in outcome) prepared.traits = outcome.traits;
      else if ("failures" in outcome) fail(outcome.failures[0]);
      let builder: Builder | undefined;
      prepared.builder = () =>
        (builder ??= this.#locator.builder(home, prepared.traits!.macro ? "~macro" : "~literal"));
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      fail({ code: "bad-definition", message: error.message });
    }
    for (const dependency of slicer?.dependencies ?? []) prepared.dependencies.add(dependency);
    prepared.links = this.#linksOf(prepared);
    return prepared;
  }

  #position(declaration: Declaration & { readonly position?: number }): string {
    const { file, name } = declaration;
    const offset = declaration.position ?? this.#linker.modules.tryGet(file)?.topLevel.get(name)?.node.start ?? 0;
    return this.#linker.workspace.where(file, offset);
  }
}

const fileOf = (home: Home): string => (home.is === "binding" ? home.module.file : home.file);
