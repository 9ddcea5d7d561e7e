import { isBuiltin } from "node:module";
import { orUndefined } from "../../model/debug.ts";
import { isDeclarationFile, isScript, isTypeScript } from "../../model/file-types.ts";
import { memo } from "../../model/memo.ts";
import { isInstalled, isOwnFile, packageRootOf } from "../../model/paths.ts";
import type { Project } from "../../services/project.ts";
import type { ImportedName } from "../../services/syntax/scan-imports.ts";
import { hasValidators } from "../../support/calls/validators.ts";
import { outlineOf } from "./outline.ts";

/** Something that a package exports, whether or not that is installed. */
export interface InPackage {
  readonly is: "package";
  /** As its `package.json` has it, which an alias does not change. */
  readonly name: string;
  /** The way to it from the package: the subpath, the export, properties, and `()` for each call. */
  readonly path: readonly string[];
  /** The import that leads out of the project. */
  readonly importer: string;
  readonly imported: ImportedName;
  /** Absent when the import leads nowhere. */
  readonly file: string | undefined;
}

/** Where a name is declared, with the keys that are left after it. */
export type Home =
  | InPackage
  | { readonly is: "project"; readonly file: string; readonly name: string; readonly path: readonly string[] };

/** Whether a name is that of a value or a type. */
export type Space = "value" | "type";

const SPECIFIER = /^((?:@[^/]+\/)?[^/]+)\/?(.*?)(?:\.[cm]?js)?$/;
const manifests = new WeakMap<Project, Map<string, Record<string, unknown>>>();

/** The `package.json` of the installed package that holds a file. */
export function manifestOf(project: Project, file: string | undefined): Record<string, unknown> {
  const folder = file && packageRootOf(file);
  const known = memo(manifests, project, () => new Map());
  const read = (): unknown => JSON.parse(project.files.text(`${folder}/package.json`) ?? "{}");
  return folder ? memo(known, folder, () => Object(orUndefined(`parsing ${folder}/package.json`, read))) : {};
}

/** Follows a top-level name of a file, and the keys after it, through imports, barrels and namespaces. */
export function homeOf(
  project: Project,
  file: string,
  [name, ...path]: readonly string[],
  space: Space,
  seen: Set<string> = new Set(),
): Home | undefined {
  const { imports, types } = outlineOf(project, file);
  const imported = space === "type" && types.has(name) ? undefined : imports.get(name);
  return imported ? followImport(project, file, imported, path, space, seen) : { is: "project", file, name, path };
}

/** The same from an import. */
export function followImport(
  project: Project,
  importer: string,
  imported: ImportedName,
  keys: readonly string[],
  space: Space,
  seen: Set<string> = new Set(),
): Home | undefined {
  const { resolver } = project;
  const { source } = imported;
  const names = imported.name === "*" ? keys : [imported.name, ...keys];
  const code = resolver.resolve(importer, source);
  const isForeign = (file: string): boolean => isInstalled(file) || isOwnFile(file);
  const lacksTypes = !code || (space === "type" && !isTypeScript(code) && !isForeign(code));
  const file = (lacksTypes && !isBuiltin(source) && resolver.resolveTypes(importer, source)) || code;
  if (file && !isForeign(file)) return isScript(file) ? exportOf(project, file, names, space, seen) : undefined;
  const [, written, subpath] = SPECIFIER.exec(source.replace(/^node:/, "")) ?? [];
  if (!written || source.startsWith(".")) return undefined;
  const runs = file && !isDeclarationFile(file) ? file : undefined;
  const name = runs && isOwnFile(runs) ? "unplugin-literals" : String(manifestOf(project, runs).name ?? written);
  const path = [...(subpath ? subpath.split("/") : []), ...(names[0] === "default" ? names.slice(1) : names)];
  return { is: "package", name, path, importer, imported: { source, name: names[0] ?? "*" }, file: runs };
}

function exportOf(
  project: Project,
  file: string,
  names: readonly string[],
  space: Space,
  seen: Set<string>,
): Home | undefined {
  const [name, ...keys] = names;
  const key = `${names.join(".")} ${file}`;
  if (name === undefined || seen.has(key) || seen.size > 2000) return undefined;
  seen.add(key);
  const { exports, stars } = outlineOf(project, file);
  const exported = exports.get(name);
  if (typeof exported === "string") return homeOf(project, file, [exported, ...keys], space, seen);
  if (exported) return followImport(project, file, exported, keys, space, seen);
  const packages: InPackage[] = [];
  for (const source of name === "default" ? [] : stars) {
    const home = followImport(project, file, { source, name }, keys, space, seen);
    if (home?.is === "project") return home;
    if (home) packages.push(home);
  }
  if (packages.length < 2) return packages[0];
  const has = (home: InPackage): boolean => !!home.file && project.graph.originOf(home.file, name)?.is === "local";
  return packages.find(has) ?? packages.find((home) => hasValidators(home.name) && name === "z");
}
