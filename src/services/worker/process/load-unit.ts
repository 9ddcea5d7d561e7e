import { HANDLER_KINDS, type HandlerKind } from "../../../lib/define/handlers.ts";
import type { Specification } from "../../../lib/define/specification.ts";
import type { MacroSpecification } from "../../../lib/macros/define-macro.ts";
import type { TaskResult, Unit } from "../protocol.ts";
import { type Need, takeNeed } from "./confine.ts";
import { importBeside, loadedWithJiti } from "./import-whole.ts";
import { watchedModule } from "./machine-reads.ts";
import { applyConstants } from "./program-values.ts";
import { noteRunning } from "./progress.ts";
import { redirectImports } from "./redirect-imports.ts";
import { SliceRunner } from "./run-slices.ts";

/** A loaded definition, macro or schema. */
export interface LoadedUnit {
  readonly id: number;
  readonly name: string;
  readonly value: unknown;
  readonly literal?: Specification;
  readonly macro?: MacroSpecification;
  /** Whether it can be given a kind of literal. */
  readonly has: (kind: HandlerKind) => boolean;
  /** For a schema: imports a package as its file would, and gives the value of another run of its code. */
  readonly load?: (specifier: string) => Promise<unknown>;
  readonly runAgain?: () => Promise<unknown>;
  /** In a confined process, what its code asked of the world outside while it loaded. */
  readonly need?: Need;
  /** For a schema: its file, the project's code that it needs, and the environment variables that the host defines. */
  readonly file?: string;
  readonly source?: string;
  readonly defined?: readonly string[];
}

/** The units that this process has loaded, by id. */
export const units: Map<number, LoadedUnit> = new Map();

/** Runs a unit's code, and says what it turned out to be. */
export async function loadUnit(unit: Unit): Promise<TaskResult> {
  noteRunning(unit.id);
  const code = unit.code!;
  applyConstants(code.surroundings);
  const failed = await redirectImports(code.redirects);
  const run = async (runner: SliceRunner): Promise<unknown> => {
    const exports = await runner.import(code.entry);
    return unit.exportName === "*" ? exports : exports[unit.exportName];
  };
  const first = new SliceRunner(code, code.surroundings);
  const runAgain = (): Promise<unknown> => run(new SliceRunner(code, code.surroundings, watchedModule));
  const load = (specifier: string): Promise<unknown> => importBeside(specifier, first.whole, code.entry);
  takeNeed();
  const value = (await run(first)) as
    | { "~literal"?: Specification; "~macro"?: MacroSpecification; "~standard"?: unknown }
    | undefined;
  const literal = value?.["~literal"];
  const macro = value?.["~macro"];
  if (!literal && !macro && !value?.["~standard"] && !unit.holder)
    throw new Error("its value is not a definition, a schema or a macro");
  const has: LoadedUnit["has"] = (kind) =>
    literal ? literal[kind] !== undefined : !/^(?:null|undefined|bytes)$/.test(kind);
  const source = literal || macro ? "" : [...code.modules.values()].map((each) => each.code).join("\n");
  const origin = { file: code.entry, source, defined: Object.keys(code.surroundings.processEnv) };
  units.set(unit.id, {
    id: unit.id,
    name: unit.name,
    value,
    literal,
    macro,
    has,
    load,
    runAgain,
    ...origin,
    need: takeNeed(),
  });
  const kinds = literal ? HANDLER_KINDS.filter((kind) => literal[kind]) : HANDLER_KINDS;
  const missed = code.redirects.filter(
    (each) => failed.includes(each) || (each.file && loadedWithJiti.has(each.entry)),
  );
  return { missed, traits: { kinds, macro: !!macro, expressions: !!macro?.expressions, typed: !!macro?.typed } };
}
