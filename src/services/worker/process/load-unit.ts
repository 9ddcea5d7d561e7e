import { readFileSync } from "node:fs";
import { createRequire, isBuiltin } from "node:module";
import path from "node:path";
import { pathToFileURL } from "node:url";
import vm from "node:vm";
import { HANDLER_KINDS, type HandlerKind } from "../../../lib/define/handlers.ts";
import type { Specification } from "../../../lib/define/specification.ts";
import type { MacroSpecification } from "../../../lib/macros/define-macro.ts";
import { logCaught } from "../../../model/debug.ts";
import { isPlainJavaScript, isScript } from "../../../model/file-types.ts";
import { memo } from "../../../model/memo.ts";
import { withoutBom } from "../../../model/source.ts";
import type { TaskResult, Unit } from "../protocol.ts";
import { noteRunning } from "./progress.ts";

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
}

/** The units that this process has loaded, by id. */
export const units: Map<number, LoadedUnit> = new Map();

type Exports = Record<string, unknown>;

/** Runs a unit's code, and says what it turned out to be. */
export async function loadUnit(unit: Unit): Promise<TaskResult> {
  noteRunning(unit.id);
  const run = async (): Promise<unknown> =>
    (unit.modules.has(unit.entry) ? await runSlices(unit) : await importWhole(unit.entry))[unit.exportName];
  const load = async (specifier: string): Promise<unknown> => {
    const { createJiti } = await import("jiti");
    return import(createJiti(unit.entry).esmResolve(specifier));
  };
  const value = (await run()) as
    | { "~literal"?: Specification; "~macro"?: MacroSpecification; "~standard"?: unknown }
    | undefined;
  const literal = value?.["~literal"];
  const macro = value?.["~macro"];
  if (!literal && !macro && !value?.["~standard"] && !unit.holder)
    throw new Error("its value is not a definition, a schema or a macro");
  const has: LoadedUnit["has"] = (kind) =>
    literal ? literal[kind] !== undefined : !/^(?:null|undefined|bytes)$/.test(kind);
  units.set(unit.id, { id: unit.id, name: unit.name, value, literal, macro, has, load, runAgain: run });
  const kinds = literal ? HANDLER_KINDS.filter((kind) => literal[kind]) : HANDLER_KINDS;
  return { traits: { kinds, macro: !!macro, expressions: !!macro?.expressions, typed: !!macro?.typed } };
}

/** Node's own loader links the slices, so cycles, live bindings and top-level `await` work as in any module. */
async function runSlices({ modules, entry }: Unit): Promise<Exports> {
  const linked = new Map<string, Promise<vm.Module>>();
  const create = async (file: string): Promise<vm.Module> => {
    const code = modules.get(file);
    if (code === undefined) return synthesise(await importWhole(file));
    return new vm.SourceTextModule(code, {
      identifier: file,
      initializeImportMeta(meta) {
        const env = { ...process.env, SSR: true };
        Object.assign(meta, {
          url: pathToFileURL(file).href,
          filename: file,
          dirname: path.dirname(file),
          env,
          require: createRequire(file),
        });
      },
      async importModuleDynamically(specifier) {
        const module = synthesise(
          isBuiltin(specifier) ? await import(specifier) : interop(await viaJiti(file, specifier)),
        );
        await module.link(() => module);
        await module.evaluate();
        return module;
      },
    });
  };
  const get = (file: string): Promise<vm.Module> => memo(linked, file, () => create(file));
  const root = await get(entry);
  await root.link(get);
  await root.evaluate();
  return root.namespace as Exports;
}

function synthesise(exports: Exports): vm.Module {
  const names = Object.keys(exports);
  return new vm.SyntheticModule(names, function () {
    for (const name of names) this.setExport(name, exports[name]);
  });
}

// What Node refuses before any code runs, and a bundler would take.
const NEEDS_A_BUNDLER = /^ERR_(?:MODULE_NOT_FOUND|UNKNOWN_FILE_EXTENSION|UNSUPPORTED_|IMPORT_A|REQUIRE_ESM)/;

async function importWhole(file: string): Promise<Exports> {
  if (isBuiltin(file)) return import(file);
  const text = (name: string): string => withoutBom(readFileSync(name, "utf8"));
  if (file.endsWith("?raw")) return { default: text(file.slice(0, -4)) };
  if (file.endsWith(".json")) {
    const data: unknown = JSON.parse(text(file));
    return { ...(typeof data === "object" ? data : {}), default: data };
  }
  if (!isScript(file)) throw new Error(`it depends on ${path.basename(file)}, which is not a script or JSON`);
  if (isPlainJavaScript(file)) {
    try {
      return interop(await import(pathToFileURL(file).href));
    } catch (error) {
      if (!(error instanceof SyntaxError) && !NEEDS_A_BUNDLER.test((error as { code?: string } | null)?.code ?? ""))
        throw error;
      logCaught(`importing ${file} with Node`, error);
    }
  }
  return interop(await viaJiti(file, file));
}

async function viaJiti(importer: string, specifier: string): Promise<Exports> {
  const { createJiti } = await import("jiti");
  return createJiti(importer, { fsCache: false, interopDefault: false, jsx: true, tsconfigPaths: true }).import(
    specifier,
  );
}

/** A CommonJS module's names as a bundler sees them, which are more than Node can find in its text. */
function interop(loaded: Exports): Exports {
  const isNamespace = Object.prototype.toString.call(loaded) === "[object Module]";
  const commonjs = (isNamespace ? loaded.default : loaded) as Exports | undefined;
  if (Object(commonjs) !== commonjs) return isNamespace ? loaded : { default: loaded };
  const own = Object.fromEntries(Object.keys(commonjs!).map((name) => [name, commonjs![name]]));
  return { ...own, ...loaded, default: commonjs!.__esModule && "default" in commonjs! ? commonjs!.default : commonjs };
}
