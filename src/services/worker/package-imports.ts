import { existsSync, readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { orUndefined } from "../../model/debug.ts";
import { isPlainJavaScript } from "../../model/file-types.ts";
import { memo } from "../../model/memo.ts";
import { ancestors, isOwnFile, joinPath, packageRootOf, realPath } from "../../model/paths.ts";
import type { Project } from "../project.ts";
import type { Redirect } from "./protocol.ts";

interface Manifest {
  readonly browser?: string | Record<string, string | false>;
  readonly imports?: unknown;
  readonly exports?: unknown;
  readonly dependencies?: object;
  readonly peerDependencies?: object;
  readonly optionalDependencies?: object;
}

type Import = readonly [specifier: string, required: boolean];

const IMPORT = /(?<![\w$.])(?:(require)\s*\(|from|import\s*\(?)\s*["']([^"'\s]+)["']/g;
const COMMENT_LINE = /^\s*(?:\* |\/\/).*/gm;
/** These choose a form of the same code. */
const FORMAT = /^(?:import|require|module|default|types|\.\.\.)$/;

/** Finds the imports inside installed packages that lead elsewhere in the program than under Node. Packages are taken not to change. */
export class PackageImports {
  readonly #project: Project;
  readonly #manifests = new Map<string, Manifest>();
  readonly #worthReading = new Map<string, boolean>();
  readonly #imports = new Map<string, readonly Import[]>();

  constructor(project: Project) {
    this.#project = project;
  }

  /** Those that some files come to, nearest first. It has to run inside the resolver's `confirmed`. */
  redirects(entries: Iterable<string>): Redirect[] {
    const found: Redirect[] = [];
    const entryOf = new Map([...entries].map((file) => [file, file]));
    for (const [importer, entry] of entryOf) {
      const root = packageRootOf(importer);
      if (!root || !isPlainJavaScript(importer) || isOwnFile(importer) || !this.#isWorthReading(root)) continue;
      // Node loads it in the program too.
      if (this.#project.resolver.isExternal(importer)) continue;
      for (const [specifier, required] of this.#importsOf(importer)) {
        const forNode = this.#project.resolver.by(required ? "nodeRequire" : "node", importer, specifier);
        const file = this.#inProgram(root, importer, [specifier, required], forNode);
        if (file !== forNode) found.push({ entry, importer, specifier, file, forNode });
        if (file && !entryOf.has(file)) entryOf.set(file, entry);
      }
    }
    return found;
  }

  /** False for the empty module that a `browser` map asks for, and undefined for one that no file holds. */
  #inProgram(
    root: string,
    importer: string,
    [specifier, required]: Import,
    forNode: string | undefined,
  ): string | false | undefined {
    const { resolver, environment, graph } = this.#project;
    const { browser } = this.#manifest(root);
    const map = typeof browser === "object" ? browser : undefined;
    if (specifier.startsWith(".") && !map) return forNode;
    const file = resolver.resolve(importer, specifier);
    const isThis = (key: string): boolean =>
      key === specifier || [joinPath(root, key), joinPath(root, `${key}.js`)].includes(forNode!);
    const isEmptied = Object.entries(map ?? {}).some(([key, target]) => target === false && isThis(key));
    if (isEmptied && (!file || environment.conditions?.includes("browser"))) return false;
    if (!file) return undefined;
    if (file === resolver.by("node", importer, specifier) || file === resolver.by("modules", importer, specifier))
      return forNode;
    // A host answers as for an `import`.
    const isForImport = required && !specifier.startsWith(".") && !graph.scan(file).opaque;
    return isForImport ? resolver.by("programRequire", importer, specifier) : file;
  }

  /** A pattern finds too many, as in strings. That is harmless, as Node follows only the real ones. */
  #importsOf(file: string): readonly Import[] {
    return memo(this.#imports, file, () => {
      const text = readFileSync(file, "utf8").replace(COMMENT_LINE, "");
      const all = [...text.matchAll(IMPORT)].map(([, required, specifier]): Import => [specifier, !!required]);
      return [...new Map(all)].filter(([specifier]) => !isBuiltin(specifier));
    });
  }

  /** Whether a package, or one that it depends on at any distance, offers a choice of files. */
  #isWorthReading(start: string): boolean {
    const { conditions = [], aliases = {} } = this.#project.environment;
    const choosing = [
      "node",
      "browser",
      "development",
      "production",
      ...conditions.filter((each) => !FORMAT.test(each)),
    ];
    return memo(this.#worthReading, start, () => {
      const roots = new Set([start]);
      for (const root of roots) {
        const { browser, imports, exports, dependencies, peerDependencies, optionalDependencies } =
          this.#manifest(root);
        const maps = JSON.stringify([imports, exports]);
        if (browser || choosing.some((condition) => maps.includes(`"${condition}":`))) return true;
        for (const name of Object.keys({ ...dependencies, ...peerDependencies, ...optionalDependencies })) {
          if (name in aliases) return true;
          const folder = [...ancestors(root)].map((each) => `${each}/node_modules/${name}`).find(existsSync);
          if (folder) roots.add(realPath(folder));
        }
      }
      return false;
    });
  }

  #manifest(root: string): Manifest {
    const read = (): Manifest => JSON.parse(readFileSync(`${root}/package.json`, "utf8"));
    return memo(this.#manifests, root, () => orUndefined(`reading the manifest of ${root}`, read) ?? {});
  }
}
