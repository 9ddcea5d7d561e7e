import type { Node, StringLiteral, TSGlobalDeclaration, TSModuleDeclaration } from "oxc-parser";
import { isDeclarationFile } from "../../model/file-types.ts";
import { memo } from "../../model/memo.ts";
import { isInstalled, isOwnFile } from "../../model/paths.ts";
import { anyOf } from "../../model/patterns.ts";
import type { Project } from "../project.ts";
import type { Module } from "../syntax/module.ts";
import { nameOf } from "../syntax/nodes.ts";
import type { ConstantIndex } from "./constant-index.ts";
import type { Programs } from "./programs.ts";
import type { TypeQueries } from "./type-queries.ts";

// `declare global { const fee: typeof import("./fee").fee }` hands an inferred type to files that import nothing. To
// count that file as imported by all would join most programs into one cycle, so only those that use a name count.
// The same goes for `declare module "router"`, which is also used by each file that names that module.

/** The imports of each file, with the files whose global names it uses. */
export interface Imports {
  /** Equal for configs whose files have the same. */
  readonly key: string;
  targets(file: string): readonly string[];
}

const DECLARES_FOR_OTHERS = /\bdeclare\s+(?:global\b|module\s*["'])/;

/** Finds the global declarations whose types a conversion could change. */
export class GlobalNames {
  readonly #project: Project;
  readonly #programs: Programs;
  readonly #constants: ConstantIndex;
  #byProgram = new WeakMap<TypeQueries, Imports>();

  constructor(project: Project, programs: Programs, constants: ConstantIndex) {
    this.#project = project;
    this.#programs = programs;
    this.#constants = constants;
    const forget = (): void => void (this.#byProgram = new WeakMap());
    project.onChange(forget);
    project.onRelink(forget);
  }

  importsIn(config: string): Imports {
    const queries = this.#programs.queries(config);
    return memo(this.#byProgram, queries, () => {
      const { files, graph } = this.#project;
      const declaring = this.#constants.sources(queries).flatMap((file) => {
        const names = isInstalled(file) || isOwnFile(file) ? [] : this.#namesIn(file);
        return names.length > 0 ? { file, names: anyOf(names) } : [];
      });
      const known = new Map<string, readonly string[]>();
      const withGlobals = (user: string): readonly string[] => [
        ...graph.targets(user),
        ...declaring.flatMap(({ file, names }) => (file !== user && names.test(files.text(user) ?? "") ? file : [])),
      ];
      return {
        key: declaring.map(({ file }) => file).join("\n"),
        targets: (file) => (declaring.length > 0 ? memo(known, file, () => withGlobals(file)) : graph.targets(file)),
      };
    });
  }

  #namesIn(file: string): string[] {
    const project = this.#project;
    const text = project.files.text(file) ?? "";
    const mayBeScript = isDeclarationFile(file) && /\bimport\s*\(/.test(text);
    if (!mayBeScript && !DECLARES_FOR_OTHERS.test(text)) return [];
    if (![...project.graph.closure(file)].some((each) => project.mayHaveBareLiterals(each))) return [];
    const module = project.modules.tryGet(file);
    const body: readonly Node[] = module?.program.body ?? [];
    const isScript = !body.some(({ type }) => /^(?:Import|Export)/.test(type));
    return (isScript ? body : body.filter((node) => isGlobalBlock(node) || isModuleBlock(node))).flatMap((node) =>
      declaredBy(module!, node),
    );
  }
}

const isGlobalBlock = (node: Node): node is TSGlobalDeclaration =>
  node.type === "TSModuleDeclaration" && node.kind === "global";

const isModuleBlock = (node: Node): node is TSModuleDeclaration & { id: StringLiteral } =>
  node.type === "TSModuleDeclaration" && node.id.type === "Literal";

/** A member of an interface such as `Window` is used with no mention of the interface. */
function declaredBy(module: Module, node: Node): string[] {
  const within = (nodes: readonly Node[]): string[] => nodes.flatMap((each) => declaredBy(module, each));
  if (isGlobalBlock(node)) return within(node.body.body);
  if (isModuleBlock(node)) {
    // A file of the project has the names of the interfaces that are added to, and its importers follow from that.
    const specifier = node.id.value.startsWith(".") ? [] : [node.id.value];
    return [...specifier, ...within(node.body?.body ?? [])];
  }
  if (node.type === "ExportNamedDeclaration") return within(node.declaration ? [node.declaration] : []);
  if (node.type === "VariableDeclaration") return within(node.declarations);
  const isInferred = ({ start, end }: Node): boolean => /\btypeof\b/.test(module.text.slice(start, end));
  const id = "id" in node ? node.id : "key" in node ? node.key : undefined;
  const name = id?.type === "Identifier" ? [nameOf(id)!] : [];
  const hasMembers = node.type === "TSInterfaceDeclaration" || node.type === "TSModuleDeclaration";
  return [...name, ...within(hasMembers && name.length > 0 ? (node.body?.body ?? []).filter(isInferred) : [])];
}
