import MagicString from "magic-string";
import { memo } from "../../model/memo.ts";
import { type DefineCall, intoFunction, type ModuleInfo } from "../../model/module-info.ts";
import type { Import, IntoRef, Replacement } from "../../model/outcome.ts";
import { ProblemError } from "../../model/problem.ts";
import { contains, type Span } from "../../model/span.ts";

type Rewritable = Pick<ModuleInfo, "file" | "text" | "names"> & Partial<Pick<ModuleInfo, "statics" | "defineCalls">>;

/** Writes replacements into a file's text, and collects the imports and functions that they need. */
export class Rewriter {
  readonly text: MagicString;
  readonly imports: string[] = [];
  readonly helpers: string[] = [];
  /** Some `overwrite` has shifted what follows it, or put in tokens that the source does not have. */
  moved = false;
  readonly #module: Rewritable;
  readonly #specifierFor: (from: Import) => string;
  readonly #commonjs: boolean;
  readonly #names = new Map<unknown, string>();
  readonly #handed = new Map<string, { readonly className: string; readonly defineCall: DefineCall }>();
  readonly #taken = new Set<string>();

  constructor(
    module: Rewritable,
    specifierFor: (from: Import) => string,
    commonjs: boolean,
    text: MagicString = new MagicString(module.text),
  ) {
    this.#module = module;
    this.#specifierFor = specifierFor;
    this.#commonjs = commonjs;
    this.text = text;
  }

  /** Returns the code as it stands in the file, without what its place's grammar adds. */
  replace(replacement: Replacement): string {
    const { start, end, grammar } = replacement;
    const code = this.link(replacement);
    if (grammar === "punctuation") {
      this.moved = true;
      const breaks = this.#module.text.slice(start, end).replace(/[^\r\n]+/g, "");
      this.text.update(start, end, code === ")" ? breaks + code : code + breaks);
      return code;
    }
    let fitted = code;
    if (grammar === "key") fitted = `[${code}]`;
    else if (grammar === "shorthand key") fitted = `[${code}]: ${this.#module.text.slice(start, end)}`;
    else if (grammar === "shorthand") {
      const key = this.#module.text.slice(start, end);
      fitted = `${key === "__proto__" ? '["__proto__"]' : key}: ${code}`;
    } else if (grammar === "attribute") fitted = `{${code}}`;
    else if (grammar === "statement") fitted = `;(${code})`;
    else if (grammar === "operand" && !/^["[]/.test(code)) fitted = this.#isBareNumber(code, end) ? code : `(${code})`;
    // `return"a"` needs no space, but `return5` does.
    if (/[\w$]/.test(this.#module.text[start - 1] ?? "")) fitted = ` ${fitted}`;
    if (/[\w$]/.test(this.#module.text[end] ?? "")) fitted = `${fitted} `;
    this.overwrite(replacement, fitted);
    return code;
  }

  /** A replacement's code, with the names that its globals and `into` functions have in this file. */
  link(replacement: Replacement): string {
    const { code, intos } = replacement;
    const link = (_: string, name: string): string =>
      /^\d/.test(name) ? this.#into(intos[Number(name)], replacement) : this.#global(name);
    return code.includes("\0") ? code.replace(/\0(\w+)\0/g, link) : code;
  }

  /** Keeps every later line at its number, since some loaders ignore the source map that they are given. */
  overwrite({ start, end }: Span, code: string): void {
    const original = this.#module.text.slice(start, end);
    if (original === code) return;
    this.moved ||= code !== "" || !/^[\r\n]?$/.test(this.#module.text[end] ?? "");
    const breaks = original.includes("\n") ? original.replace(/[^\r\n]+/g, "") : "";
    // A line break may not follow an expression before `as`, `!` or `++`, but it may stand inside parentheses.
    const wrap = breaks && code && !/^import |^;$/.test(code);
    const padded = !wrap
      ? code + breaks
      : /[)}\]]$/.test(code)
        ? code.slice(0, -1) + breaks + code.slice(-1)
        : `(${code}${breaks})`;
    this.text.update(start, end, padded);
  }

  slice({ start, end }: Span): string {
    return start === end ? "" : this.text.slice(start, end);
  }

  /** The function that gives a definition's `into` without its handlers, so that a bundler can drop those. */
  splitFunction({ into, key, split }: DefineCall, localName: string): string {
    const rest = into
      ? intoFunction(into, (span) => [this.slice(span)]).join("")
      : `(data_) { return ${localName}["${key}"].into(data_); }`;
    return `function ${split}${rest}`;
  }

  /** The copies of `into` functions for static fields. Ask once all replacements are made. */
  staticFunctions(): string[] {
    return [...this.#handed].map(
      ([name, { className, defineCall }]) =>
        `function ${name}(${className}) { return ${this.splitFunction(defineCall, "")}; }`,
    );
  }

  #isBareNumber(code: string, end: number): boolean {
    return /^\d[\w.]*$/.test(code) && !/^\s*[./]/.test(this.#module.text.slice(end, end + 200));
  }

  #global(name: string): string {
    return this.#module.names.has(name) ? `globalThis.${name}` : name;
  }

  #into(into: IntoRef, at: Span): string {
    if (into.via === "split") {
      const own = into.file === this.#module.file;
      return own ? this.#ownInto(into.name, at) : this.#import({ file: into.file, name: into.name }, at);
    }
    if (into.via === "definition") return `${this.#import(into.from, at)}["${into.key}"].into`;
    return memo(this.#names, into, () => {
      const name = this.#fresh(`__into_${into.name}`);
      const text = (part: (typeof into.parts)[number]): string =>
        typeof part === "string" ? part : "global" in part ? this.#global(part.global) : this.#import(part, at);
      this.helpers.push(`function ${name}${into.parts.map(text).join("")}`);
      return name;
    });
  }

  /** In a static field of the very class that it builds, an `into` has to be handed that class. */
  #ownInto(name: string, at: Span): string {
    const { statics = [], defineCalls = [] } = this.#module;
    const className = statics.find((member) => contains(member, at))?.className;
    const defineCall = defineCalls.find(({ split }) => split === name);
    if (!className || !defineCall?.into?.free.some((use) => use.name === className)) return name;
    this.#handed.set(`${name}_in_${className}`, { className, defineCall });
    return `${name}_in_${className}(${className})`;
  }

  #import(from: Import, at: Span): string {
    if (from.local && from.file === this.#module.file) return from.local;
    if (!from.name) {
      const message = `${from.local} is made by another function, so this file has to import it to reach its into. Export it`;
      throw new ProblemError("bad-definition", message, at);
    }
    return memo(this.#names, `${from.name} ${from.file}`, () => {
      const name = this.#fresh(from.name.startsWith("__into_") ? from.name : `__${from.name.replace(/[^\w$]/g, "_")}`);
      const source = JSON.stringify(this.#specifierFor(from));
      const exported = /^[\w$]+$/.test(from.name) ? from.name : JSON.stringify(from.name);
      const whole = from.name === "*";
      if (this.#commonjs) this.imports.push(`const ${whole ? name : `{ ${exported}: ${name} }`} = require(${source});`);
      else
        this.imports.push(
          `import ${whole ? `* as ${name}` : `{ ${exported === name ? name : `${exported} as ${name}`} }`} from ${source};`,
        );
      return name;
    });
  }

  #fresh(base: string): string {
    let name = base;
    for (let suffix = 2; this.#taken.has(name) || this.#module.names.has(name); suffix++) name = `${base}${suffix}`;
    this.#taken.add(name);
    return name;
  }
}
