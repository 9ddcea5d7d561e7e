import { Lines } from "../diagnostics.ts";
import type { Runner } from "../evaluate/runner.ts";
import { Files, looksLikeUtf16 } from "../files.ts";
import {
  isComponent,
  isDeclarationFile,
  isInstalled,
  isOwnFile,
  isScript,
  isTypeScript,
  relativePath,
} from "../paths.ts";
import type { Programs } from "../resolve/programs.ts";
import { Glance } from "./glance.ts";
import { Imports } from "./imports.ts";
import { type Aliases, Specifiers } from "./specifiers.ts";
import { Tsconfigs } from "./tsconfigs.ts";

export const DIRECTIVE: RegExp = /(["'])use literals\1/;

/**
 * What is known of a project's files without parsing them. It is all that a build loads until a file turns out to
 * concern the plugin.
 */
export class Workspace {
  readonly root: string;
  /** The `tsconfig` option, as a real path. */
  readonly tsconfig: string | undefined;
  readonly files: Files;
  readonly tsconfigs: Tsconfigs;
  readonly specifiers: Specifiers;
  readonly imports: Imports;
  readonly glance: Glance = new Glance(this);
  /** The checker and the worker, once they are made. They may be at work before the engine has loaded. */
  programs: Programs | undefined;
  runner: Runner | undefined;
  /** It serves one build and is then dropped. */
  brief = false;
  /** Hears of each imported file that mentions the plugin, when it is read before the bundler gets to it. */
  onGlance: ((file: string, text: string) => void) | undefined;
  readonly #listeners: ((file: string, moved: boolean) => void)[] = [];

  constructor(root: string, tsconfig: string | undefined, aliases: Aliases) {
    this.root = root;
    this.tsconfig = tsconfig;
    this.files = new Files((file, moved) => this.#changed(file, moved || file.endsWith(".json")));
    this.tsconfigs = new Tsconfigs(this.files, root, tsconfig);
    this.specifiers = new Specifiers(tsconfig, aliases);
    this.imports = new Imports(this.files, this.specifiers, this.glance);
  }

  /** `moved` is set when the file came or went, or is JSON that may configure how imports resolve. */
  onChange(listener: (file: string, moved: boolean) => void): void {
    this.#listeners.push(listener);
  }

  /** False only when there is surely nothing to do in a file. */
  concerns(file: string, text: string): boolean {
    if ((!isScript(file) && !isComponent(file)) || isOwnFile(file)) return false;
    // The bundler has garbled a UTF-16 file, and only the engine's reading of it can be searched or compiled.
    if (DIRECTIVE.test(text) || text.includes("defineMacro") || looksLikeUtf16(text)) return true;
    if (isInstalled(file)) return text.includes("unplugin-literals");
    if (text.includes("unplugin-literals/macros")) return true;
    if (isTypeScript(file)) {
      if (this.isConfigured(file)) return true;
      // A compiler that ran before us may have dropped the directive.
      const onDisk = this.files.diskText(file);
      if (onDisk !== undefined && onDisk !== text && DIRECTIVE.test(onDisk)) return true;
    }
    return this.imports.usesBuildTimeCode(file, text);
  }

  /** Whether a config around a file has `everywhere`, or a mistake that may be meant as that. */
  isConfigured(file: string): boolean {
    const { everywhere, configs } = this.tsconfigs.around(file);
    return everywhere.size > 0 || configs.some((config) => config.mistake);
  }

  /** Whether a file's literals are likely to need the checker. */
  asksForTypes(file: string, text: string): boolean {
    return isTypeScript(file) && (DIRECTIVE.test(text) || this.mayBeEverywhere(file));
  }

  /** Whether some project around a file has `everywhere`. Only the checker knows which project owns it. */
  mayBeEverywhere(file: string): boolean {
    if (!isTypeScript(file) || isDeclarationFile(file) || isInstalled(file)) return false;
    return this.tsconfigs.around(file).everywhere.size > 0;
  }

  /** A position as messages give it: `src/port.ts:4:14`. */
  where(file: string, offset: number): string {
    const { line, column } = new Lines(this.files.text(file) ?? "").at(offset);
    return `${relativePath(this.root, file)}:${line}:${column}`;
  }

  #changed(file: string, moved: boolean): void {
    if (moved) {
      this.tsconfigs.clear();
      this.specifiers.clear();
    }
    this.imports.invalidate(file, moved);
    for (const listener of this.#listeners) listener(file, moved);
  }
}
