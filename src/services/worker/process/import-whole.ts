import { readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { logCaught } from "../../../model/debug.ts";
import { isPlainJavaScript, isScript } from "../../../model/file-types.ts";
import { withoutBom } from "../../../model/source.ts";
import { assetPath } from "./program-values.ts";

/** A module's exports by name. */
export type Exports = Record<string, unknown>;

// What Node refuses before any code runs, and a bundler would take.
const NEEDS_A_BUNDLER = /^ERR_(?:MODULE_NOT_FOUND|UNKNOWN_FILE_EXTENSION|UNSUPPORTED_|IMPORT_A|REQUIRE_ESM)/;

/** The files that Node could not load. jiti resolves their imports by its own rules. */
export const loadedWithJiti: Set<string> = new Set();

/** Loads a file that is not sliced. `candidates` are the files to try for it, in order. */
export async function importWhole(
  file: string,
  root: string,
  candidates: readonly string[] = [file],
): Promise<Exports> {
  if (isBuiltin(file)) return import(file);
  const text = (name: string): string => withoutBom(readFileSync(name, "utf8"));
  if (file.endsWith("?raw")) return { default: text(file.slice(0, -4)) };
  if (file.endsWith("?url")) return { default: assetPath(root, file.slice(0, -4)) };
  if (file.endsWith(".json")) {
    const data: unknown = JSON.parse(text(file));
    return { ...(typeof data === "object" ? data : {}), default: data };
  }
  if (!isScript(file)) throw new Error(`it depends on ${path.basename(file)}, which is not a script or JSON`);
  for (const candidate of candidates.filter(isPlainJavaScript)) {
    try {
      return interop(await import(pathToFileURL(candidate).href));
    } catch (error) {
      const forJiti = error instanceof SyntaxError || NEEDS_A_BUNDLER.test(Object(error).code ?? "");
      if (!forJiti && candidate === candidates.at(-1)) throw error;
      logCaught(`importing ${candidate} with Node`, error);
    }
  }
  for (const candidate of candidates) loadedWithJiti.add(candidate);
  return importWithJiti(file, file);
}

/** Loads what Node alone cannot. */
export async function importWithJiti(importer: string, specifier: string): Promise<Exports> {
  const { createJiti } = await import("jiti");
  const jiti = createJiti(importer, { fsCache: false, interopDefault: false, jsx: true, tsconfigPaths: true });
  return interop(await jiti.import(specifier));
}

/**
 * Imports an entry of a package from the copy that some of the `loaded` files belong to, or else as `importer` would.
 * A workspace may hold two versions, and a schema can be built from another folder's.
 */
export async function importBeside(specifier: string, loaded: readonly string[], importer: string): Promise<unknown> {
  const { createJiti } = await import("jiti");
  const from = (file: string): string | undefined =>
    createJiti(file, { fsCache: false }).esmResolve(specifier, { try: true });
  for (const file of loaded) {
    const folder = /^.*\/node_modules\/(?:@[^/]+\/)?[^/]+\//.exec(file)?.[0];
    const url = folder && from(`${folder}package.json`);
    if (url && url.startsWith(pathToFileURL(folder).href)) return import(url);
  }
  return import(from(importer) ?? specifier);
}

/** The file that an import names by those rules, if it is one. */
export async function resolveWithJiti(importer: string, specifier: string): Promise<string | undefined> {
  const { createJiti } = await import("jiti");
  return createJiti(importer, { fsCache: false, tsconfigPaths: true }).esmResolve(specifier, { try: true });
}

/** A CommonJS module's names as a bundler sees them, which are more than Node can find in its text. */
function interop(loaded: Exports): Exports {
  const isNamespace = Object.prototype.toString.call(loaded) === "[object Module]";
  const commonjs = (isNamespace ? loaded.default : loaded) as Exports | undefined;
  if (Object(commonjs) !== commonjs) return isNamespace ? loaded : { default: loaded };
  const own = Object.fromEntries(Object.keys(commonjs!).map((name) => [name, commonjs![name]]));
  return { ...own, ...loaded, default: commonjs!.__esModule && "default" in commonjs! ? commonjs!.default : commonjs };
}
