import type { Node } from "oxc-parser";
import { isScript } from "../../model/file-types.ts";
import { memo } from "../../model/memo.ts";
import { isInstalled, relativePath } from "../../model/paths.ts";
import type { Problem } from "../../model/problem.ts";
import { spanOf } from "../../model/span.ts";
import { USE_ENTRY } from "../../model/source.ts";
import { SCHEMA_PACKAGES } from "../../support/schemas/index.ts";
import type { Project } from "../project.ts";
import { EffectFinder, type Effects, MUTATOR, stateOfFile, stateOfGlobal } from "../syntax/effects.ts";
import type { Module } from "../syntax/module.ts";
import { keyOf, nameOf } from "../syntax/nodes.ts";
import { type Statement, statementsOf } from "../syntax/top-level-statements.ts";
import { doubtsAbout } from "./audit-doubts.ts";
import type { Slice } from "./render-slice.ts";

/** What a definition's code is so far. */
export interface SlicedSoFar {
  /** The files that it takes code from. */
  readonly files: readonly string[];
  /** The files that it imports for their effect alone. */
  readonly forEffect: ReadonlySet<string>;
  /** The state that it uses. */
  readonly state: ReadonlySet<string>;
  has(statement: Statement): boolean;
  mentions(name: string): boolean;
  /** Set for the audit, which runs as little of the project as it can. */
  readonly audit?: AuditScope;
}

/** Where the audit looks for set-up. */
export interface AuditScope {
  /** The file of an expression. Its own calls are what is being judged. */
  file?: string;
  /** The expression uses only packages, so of that file's imports only those with no names count. */
  shallow?: boolean;
}

/** Something that the program runs before a definition, and that the build has to run too. */
export type Setup = { readonly file: string } & (
  | { readonly module: Module; readonly statement: Statement }
  /** A file that is loaded whole. */
  | { readonly source: string }
);

interface Outline {
  readonly text: string;
  /** The imports that are left once types are gone, in their order. */
  readonly imports: readonly { readonly source: string; readonly bare: boolean }[];
  readonly acts: boolean;
}

// A definition may import most of a project, whose trees are too many to keep.
const outlines = new WeakMap<Project, Map<string, Outline>>();

/** The imports of a file that run, in their order. */
export function importsThatRun(project: Project, file: string): Outline["imports"] {
  return outlineOf(project, file).imports;
}

function outlineOf(project: Project, file: string): Outline {
  const known = memo(outlines, project, () => new Map<string, Outline>());
  const text = project.files.text(file) ?? "";
  if (known.get(file)?.text === text) return known.get(file)!;
  const module = project.modules.tryGet(file);
  const body: readonly Node[] = module && !module.commonjs ? module.program.body : [];
  const isUsed = ({ local }: { local: { name: string } }): boolean => !!module!.topLevel.get(local.name)?.references[0];
  const imports = body.flatMap((node) => {
    if (node.type === "ImportDeclaration") {
      if (node.source.value === USE_ENTRY) return [];
      const bare = node.specifiers.length === 0 && node.importKind !== "type";
      return bare || node.specifiers.some(isUsed) ? { source: node.source.value, bare } : [];
    }
    const forwards = node.type === "ExportAllDeclaration" || node.type === "ExportNamedDeclaration";
    return forwards && node.source && node.exportKind !== "type" ? { source: node.source.value, bare: false } : [];
  });
  const acts = body.length > 0 && statementsOf(module!).some(({ node }) => isAction(node) || isNamedChange(node));
  known.set(file, { text, imports, acts });
  return known.get(file)!;
}

const isAction = ({ type }: Node): boolean => type.endsWith("Statement");

function isNamedChange(node: Node): boolean {
  if (node.type === "ClassDeclaration") return node.decorators.length > 0;
  const call = node.type === "VariableDeclarator" ? node.init : node;
  return call?.type === "CallExpression" && MUTATOR.test(keyOf(call.callee) ?? nameOf(call.callee) ?? "");
}

/** Files that are programs of their own. */
const NOT_OF_THE_PROGRAM =
  /(?:^|\/)(?:tests?|__tests__|__mocks__|e2e|scripts)\/|[.-](?:test|spec|bench|stories)\.\w+$|^[^/]+\.config\.\w+$|(?:vitest|jest)[.-]|setup-?tests?\.|\.d\.[cm]?ts$/i;
/** A line that starts a statement, and no declaration. It spares most files from being parsed. */
const MAY_ACT =
  /(?:^|; )(?!(?:import|export|const|let|var|type|interface|function|async|class|enum|declare|abstract|return)\b)[a-z_$(][^\n]*[(={]/im;

/** The calls of a package that set something up, though their names say no change. */
const SETTING = /^[\w$.]*(?:locale|default|init|setup|plugin)\w*\(/i;

/** Their settings change messages and metadata, and what they lack fails aloud. */
const isSchemaLibrary = (state: string): boolean =>
  SCHEMA_PACKAGES.has(state.slice(state.lastIndexOf("/node_modules/") + "/node_modules/".length));

/** Finds the set-up that a definition rests on, among all that its files import. */
export class SetupFinder {
  /** Set-up that the build cannot run, as warnings. */
  readonly skipped: Map<string, Problem> = new Map();
  /** Each file that was searched, with the first one that imports it. */
  readonly importers: Map<string, string | undefined> = new Map();
  readonly #project: Project;
  readonly #isSliced: (file: string) => boolean;
  readonly #hasGlobal: (name: string) => boolean;
  readonly #effects: EffectFinder;
  readonly #moduleOf: (file: string) => Module | undefined;

  constructor(
    project: Project,
    isSliced: (file: string) => boolean,
    hasGlobal: (name: string) => boolean,
    moduleOf: (file: string) => Module | undefined,
  ) {
    this.#project = project;
    this.#isSliced = isSliced;
    this.#hasGlobal = hasGlobal;
    this.#moduleOf = moduleOf;
    this.#effects = new EffectFinder(project, isSliced);
  }

  /** The set-up that is not in the code yet. It may use more state in turn, so ask until there is no more. */
  find(code: SlicedSoFar): Setup[] {
    const project = this.#project;
    const found: Setup[] = [];
    const forEffect = new Set(code.forEffect);
    for (const file of code.files) if (!this.importers.has(file)) this.importers.set(file, undefined);
    const near = new Set(code.files);
    for (const file of this.importers.keys()) {
      for (const { source, bare } of importsThatRun(project, file)) {
        if (!bare && code.audit?.shallow && file === code.audit.file) continue;
        const target = project.resolver.resolve(file, source);
        if (!target || !isScript(target)) continue;
        const wanted = bare && (near.has(file) || forEffect.has(file));
        if (this.#isSliced(target) && !(bare && this.#moduleOf(target)?.commonjs)) {
          if (!this.importers.has(target)) this.importers.set(target, file);
          if (wanted) forEffect.add(target);
        } else if (wanted || (bare && code.state.has(stateOfFile(target)))) found.push({ file, source });
      }
    }
    for (const file of this.importers.keys()) {
      const module = (near.has(file) || forEffect.has(file) || outlineOf(project, file).acts) && this.#moduleOf(file);
      for (const statement of module && !module.commonjs ? statementsOf(module) : [])
        if (!code.has(statement) && this.#isSetup(code, module as Module, statement, forEffect.has(file)))
          found.push({ file, module: module as Module, statement });
    }
    return found;
  }

  /** Why the audit cannot trust a rejection by some code that has all its set-up. */
  doubts(slice: Slice): Problem[] {
    return doubtsAbout(slice, this.#effects, this.#hasGlobal);
  }

  /**
   * Warns of the statements in a program's other `files` that change what the code uses. They are not run, as nothing
   * says which entry a literal belongs to, or what has run by then.
   */
  warnOfOthers(code: SlicedSoFar, files: readonly string[]): void {
    const project = this.#project;
    const isUsed = (state: string): boolean => code.state.has(state) && !isSchemaLibrary(state);
    for (const file of files) {
      if (this.importers.has(file) || NOT_OF_THE_PROGRAM.test(relativePath(project.root, file))) continue;
      const acts = MAY_ACT.test(project.files.text(file) ?? "") && outlineOf(project, file).acts;
      const module = acts ? this.#moduleOf(file) : undefined;
      for (const statement of module && !module.commonjs ? statementsOf(module) : []) {
        if (!isAction(statement.node)) continue;
        const { changes, changesThrough, mayChange, outside } = this.#effects.of(module!, statement);
        const text = module!.text.slice(statement.start, statement.end);
        // What a running program does to a variable is no set-up.
        const sure = [...changes, ...[...changesThrough].filter((state) => !outside || isInstalled(state))];
        const likely = SETTING.test(text) ? [...mayChange].filter(isInstalled) : [];
        // The definition's own files may make the same call.
        if (![...sure, ...likely].some(isUsed) || code.mentions(text.replace(/;$/, ""))) continue;
        const message = `this may change what a definition uses, but the build does not run it, as the definition's file does not import this one. Literals are checked without it`;
        const cause = `setup ${file} ${statement.start}`;
        this.skipped.set(cause, { ...spanOf(statement), file, code: "skipped-setup", message, cause });
      }
    }
  }

  #isSetup(code: SlicedSoFar, module: Module, statement: Statement, forEffect: boolean): boolean {
    const { audit } = code;
    const effects = this.#effects.of(module, statement);
    const isUsed = (state: string): boolean =>
      state.startsWith(stateOfGlobal())
        ? state === stateOfGlobal()
          ? !audit
          : code.mentions(state.slice(stateOfGlobal().length))
        : code.state.has(state);
    const direct = [...effects.changes].some(isUsed);
    const action = isAction(statement.node);
    if (!direct && ![...effects.changesThrough].some(isUsed)) {
      const mayChange = (state: string): boolean =>
        isUsed(state) && (!audit || (module.file !== audit.file && isInstalled(state)));
      const likely = action && ((forEffect && !audit) || [...effects.mayChange].some(mayChange));
      return likely && !effects.readsMachine && !effects.outside && !this.#lacking(effects);
    }
    const changesOwn = [...effects.changes].some((state) => code.state.has(state) && state.includes("\0"));
    const outside = changesOwn || effects.outside === "console" ? undefined : effects.outside;
    const obstacle = this.#lacking(effects) ?? outside ?? (!direct && !action && effects.readsMachine && "process.env");
    if (!obstacle) return true;
    // Changes to the built-in objects are seldom meant for a definition.
    if ([...effects.changes, ...effects.changesThrough].some((state) => code.state.has(state))) {
      const message = `this may change what a definition uses, but the build does not run it, as it uses ${obstacle}. Literals are checked without it`;
      const cause = `setup ${module.file} ${statement.start}`;
      this.skipped.set(cause, { ...spanOf(statement), file: module.file, code: "skipped-setup", message, cause });
    }
    return false;
  }

  #lacking({ globals }: Effects): string | undefined {
    return [...globals].find((name) => !this.#hasGlobal(name));
  }
}
