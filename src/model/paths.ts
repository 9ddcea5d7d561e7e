import { existsSync, realpathSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { logCaught } from "./debug.ts";

/** The one spelling of a path that the engine and the checker share: forward slashes, and a capital drive letter. */
export function slashed(file: string, separator: string = path.sep): string {
  if (separator === "/") return file;
  return file.replaceAll("\\", "/").replace(/^[a-z]:/, (drive) => drive.toUpperCase());
}

/**
 * Makes the function that resolves a path's links and gives each name its case on disk. A file that does not exist
 * resolves through its folder. `native` is the system's own way, and `flavour` its kind of paths.
 */
export function realPathBy(native: (file: string) => string, flavour: path.PlatformPath): (file: string) => string {
  const real = (file: string): string => {
    try {
      return slashed(native(file), flavour.sep);
    } catch (error) {
      logCaught(`resolving the links of ${file}`, error);
      const parent = flavour.dirname(file);
      return slashed(parent === file ? file : flavour.join(real(parent), flavour.basename(file)), flavour.sep);
    }
  };
  if (flavour.sep === "/") return real;
  // Windows gives a file on a mapped drive by its share, where bundlers keep the drive's letter.
  const shares = new Map<string, string>();
  return (file) => {
    const found = real(file);
    if (!found.startsWith("//")) return found;
    const drive = /^[a-z]:/i.exec(file)?.[0].toUpperCase();
    if (drive && !shares.has(drive)) shares.set(drive, real(`${drive}\\`).replace(/\/?$/, "/"));
    const holds = ([, share]: [string, string]): boolean => `${found}/`.toLowerCase().startsWith(share.toLowerCase());
    const mapped = [...shares].filter(holds).sort(([a], [b]) => Number(b === drive) - Number(a === drive))[0];
    return mapped ? `${mapped[0]}/${found.slice(mapped[1].length)}` : found;
  };
}

/** A path with its links resolved, in the spelling of `slashed`. */
export const realPath: (file: string) => string = realPathBy(realpathSync.native, path);

/** An absolute path, in the spelling of `slashed`. */
export function joinPath(directory: string, relative: string): string {
  return slashed(path.resolve(directory, relative));
}

/** The folder that holds a file. */
export function directoryOf(file: string): string {
  return slashed(path.dirname(file));
}

/** The way from a folder to a file, as messages show it. */
export function relativePath(directory: string, file: string, flavour: path.PlatformPath = path): string {
  return slashed(flavour.relative(directory, file), flavour.sep);
}

/** How `importer` names `file` in an import. Across Windows drives only the absolute path can. */
export function relativeSpecifier(importer: string, file: string, flavour: path.PlatformPath = path): string {
  const relative = relativePath(flavour.dirname(importer), file, flavour);
  return relative.startsWith("../") || flavour.isAbsolute(relative) ? relative : `./${relative}`;
}

/** A folder and each one above it. */
export function* ancestors(directory: string): Generator<string> {
  for (let previous; directory !== previous; previous = directory, directory = directoryOf(directory)) yield directory;
}

/** Whether a file belongs to an installed package. */
export const isInstalled = (file: string): boolean => file.includes("/node_modules/");

/** The folder of the installed package that holds a file. */
export const packageRootOf = (file: string): string | undefined =>
  /^.*\/node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file)?.[0];

/** This package's built files. Found from the package's root, so that it is the same when run from source. */
export const OWN_DIST: string = joinPath(
  [...ancestors(directoryOf(realPath(fileURLToPath(import.meta.url))))].find((directory) =>
    existsSync(`${directory}/package.json`),
  )!,
  "dist",
);

/** The definitions for `URL`, `Date` and the other platform types. It joins every program, so that they need no import. */
export const PLATFORM: string = `${OWN_DIST}/platform.d.ts`;

/** Whether a file is part of this package, in whichever copy of it. */
export function isOwnFile(file: string): boolean {
  return file.startsWith(`${OWN_DIST}/`) || file.includes("/node_modules/unplugin-literals/dist/");
}

/** Whether a file is one of TypeScript's own `lib.*.d.ts`. */
export function isLibrary(file: string): boolean {
  return /\/typescript[^/]*\/lib\/lib\.[\w.]*d\.ts$/.test(file);
}

/** The config file that a path to a project names: itself, or the `tsconfig.json` in it. As to tsc, a linked file stands where its link does. */
export function configFileAt(target: string): string {
  const file = target.endsWith(".json") ? target : `${target}/tsconfig.json`;
  return joinPath(realPath(path.dirname(file)), path.basename(file));
}

/** The parts of a position as messages give it: `src/port.ts:4:14`, from `root`. */
export function readPosition(root: string, position: string): { file: string; line: number; column: number } {
  const [, file, line, column] = /^([^]*):(\d+):(\d+)$/.exec(position)!;
  return { file: joinPath(root, file), line: Number(line), column: Number(column) };
}
