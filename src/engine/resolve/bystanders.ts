import type { Workspace } from "../filter/index.ts";
import { memo } from "../memo.ts";
import { directoryOf, isDeclarationFile, isInstalled, isTypeScript, joinPath } from "../paths.ts";
import type { Project } from "./programs.ts";

/** Thrown for a question about a file that the program leaves out. The work is then done again on the whole one. */
export class LeftOut extends Error {}

// What asks for types, defines literals, or can change the types that other files see.
const MATTERS =
  /use literals|unplugin-literals|defineLiteral|LiteralType|[bB]rand|\bdeclare\b|<reference|@jsx|resolution-mode/;
// Only the first statement is sure not to stand in a comment or a string.
const PREAMBLE = /(?:\s+|\/\/.*|\/\*[^]*?\*\/|"[\w ]*";?|'[\w ]*';?)*/y;
const MODULE = /export\b|import\s*(?:[{*"']|\s[\w$]+(?:\s*[,{*]|\s+[\w$]))/y;
// With a comment before the quotes, the source is not captured.
const SOURCE = /(?:from|import|require)\s*\(?\s*(?:["'`]([^"'`\n]*)|\/[/*])/g;

/** With fewer, there is too little to save for the risk of a second opening. */
const WORTH_LEAVING_OUT = 100;
const NONE: ReadonlySet<string> = new Set();

/**
 * Picks the files of a project that the checker need not read for one build: modules with nothing to convert, whose
 * absence changes no type. The first time that one of them is needed after all, it gives up for good.
 */
export class Bystanders {
  readonly #workspace: Workspace;
  readonly #needed = new Set<string>();
  readonly #picked = new Map<Project, ReadonlySet<string>>();
  #givenUp = false;

  constructor(workspace: Workspace) {
    this.#workspace = workspace;
  }

  of(project: Project): ReadonlySet<string> {
    return this.#givenUp || !this.#workspace.brief ? NONE : memo(this.#picked, project, () => this.#pick(project));
  }

  need(file: string): void {
    if (!this.#workspace.brief) return;
    this.#needed.add(file);
    for (const files of this.#picked.values()) this.#givenUp ||= files.has(file);
  }

  giveUp(): void {
    this.#givenUp = true;
  }

  #pick({ roots, parsed }: Project): ReadonlySet<string> {
    if (roots.size < WORTH_LEAVING_OUT || parsed.options.moduleSuffixes) return NONE;
    const workspace = this.#workspace;
    const picked = new Set<string>();
    /** By folder and extension, the imports that are known to add no file to those of the program or the project. */
    const covered = new Map<string, Set<string>>();
    for (const file of roots) {
      if (!isTypeScript(file) || isDeclarationFile(file) || isInstalled(file) || this.#needed.has(file)) continue;
      const text = workspace.files.text(file) ?? "";
      if (MATTERS.test(text) || !isModule(text) || workspace.mayBeEverywhere(file)) continue;
      const folder = directoryOf(file);
      const kind = folder + file.slice(file.lastIndexOf("."));
      // JSX imports its runtime unseen.
      let stays = file.endsWith("x") && !covered.has(kind);
      const known = memo(covered, kind, () => new Set<string>());
      // A package may declare globals or definitions, so the first file to import one brings it in.
      SOURCE.lastIndex = 0;
      for (let match; (match = SOURCE.exec(text));) {
        if (match[1] === undefined) stays = true;
        else if (!known.has(match[0]) && known.add(match[0])) stays ||= !namesRoot(folder, match[1], roots);
      }
      if (!stays) picked.add(file);
    }
    return picked.size < WORTH_LEAVING_OUT ? NONE : picked;
  }
}

/** A file that is no module declares globals. */
function isModule(text: string): boolean {
  PREAMBLE.lastIndex = 0;
  MODULE.lastIndex = PREAMBLE.test(text) ? PREAMBLE.lastIndex : 0;
  return MODULE.test(text);
}

function namesRoot(folder: string, source: string, roots: ReadonlySet<string>): boolean {
  if (!/^\.\.?\//.test(source)) return false;
  const file = source.includes("/.") || source[1] === "." ? joinPath(folder, source) : folder + source.slice(1);
  const stem = file.replace(/\.jsx?$/, "");
  return (isTypeScript(file) && roots.has(file)) || roots.has(`${stem}.ts`) || roots.has(`${stem}.tsx`);
}
