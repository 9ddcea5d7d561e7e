import type { SourceMap } from "../../model/output.ts";
import type { Placed } from "../../model/placed.ts";
import type { Span } from "../../model/span.ts";
import type { CompileContext } from "../../services/compile-context.ts";
import { defineCallsOf } from "../../services/syntax/define-calls.ts";
import { Rewriter } from "../../services/syntax/rewriter.ts";
import { componentLanguageOf } from "../../support/languages/index.ts";
import type { ComponentLanguage, TextEdit } from "../../support/languages/language.ts";
import { type Emitted, mapOf, specifiersFrom } from "./index.ts";

/** What one generated script asks of its component, at the component's offsets. */
export interface ScriptEdits {
  /** The generated script. */
  readonly file: string;
  /** Set for a script that shares nothing with the rest of the component. */
  readonly apart: Span | undefined;
  readonly names: ReadonlySet<string>;
  /** In source order. */
  readonly placed: readonly Placed[];
  /** Directives, and imports that have lost their uses. */
  readonly removed: readonly TextEdit[];
  /** The modules that are imported again for their side effects. */
  readonly kept: readonly string[];
}

/** Writes a component's new text, which is still a component. Throws a `ProblemError` when an `into` cannot be reached. */
export function emitComponent(context: CompileContext, scripts: readonly ScriptEdits[]): Emitted {
  const { file, text: source } = context;
  const language = componentLanguageOf(file)!;
  const written: string[] = [];
  let first: Rewriter | undefined;
  for (const script of scripts) {
    const module = { file: script.file, text: source, names: script.names };
    const rewriter = new Rewriter(module, specifiersFrom(context), false, first?.text);
    first ??= rewriter;
    const values: string[] = [];
    const declare = (code: string): string => {
      let name = `literalValue${values.length}`;
      while (source.includes(name)) name += "_";
      values.push(`function ${name}() { return ${code}; }`);
      return `${name}()`;
    };
    written.push(...script.placed.map((placed) => write(language, source, rewriter, placed, declare)));
    // An empty statement keeps its neighbours apart, and keeps Vue from dropping a script that has nothing else.
    for (const edit of script.removed) rewriter.overwrite(edit, edit.code || ";");

    const imports = [...script.kept.map((each) => `import ${JSON.stringify(each)};`), ...rewriter.imports];
    const functions = [...(script.apart ? values : addOwnIntos(context, rewriter, values)), ...rewriter.helpers];
    if (imports.length + functions.length === 0) continue;
    const added = script.apart
      ? { start: script.apart.end, code: `\n;${[...imports, ...functions].join("\n")}\n` }
      : language.addDeclarations(source, imports, functions);
    rewriter.text.appendLeft(added.start, added.code);
  }
  const { text } = first!;
  return { code: text.toString(), moved: true, map: (): SourceMap => mapOf(text, file), written };
}

function write(
  language: ComponentLanguage,
  source: string,
  rewriter: Rewriter,
  { stands, replacement }: Placed,
  declare: (code: string) => string,
): string {
  if (stands === "in a script" || replacement.grammar === "punctuation") return rewriter.replace(replacement);
  const value = rewriter.link(replacement);
  const code = language.inTemplate?.(source, value, declare) ?? value;
  if (stands === "in an expression") rewriter.replace({ ...replacement, code });
  else {
    const edit = language.bindAttribute(source, { ...replacement, shorthand: stands === "shorthand attribute" }, code);
    rewriter.text.update(edit.start, edit.end, edit.code);
  }
  return value;
}

/**
 * Writes the `into` function of each definition and macro of the component beside it, where it sees the same names,
 * with those of the `values` that call it. Gives the other values.
 */
function addOwnIntos(
  { file, text, services }: CompileContext,
  rewriter: Rewriter,
  values: readonly string[],
): string[] {
  const { linker, modules } = services.project;
  const module = modules.tryGet(file);
  let rest = [...values];
  for (const call of module ? defineCallsOf(linker, module) : []) {
    const { split, statement, name } = call;
    if (!split) continue;
    const exported = text.startsWith("export", statement.start) ? "export " : "";
    const callers = exported ? [] : rest.filter((value) => value.includes(split));
    rest = rest.filter((value) => !callers.includes(value));
    const functions = [exported + rewriter.splitFunction(call, name), ...callers];
    rewriter.text.appendLeft(statement.end, `\n;${functions.join("\n")}\n`);
  }
  return rest;
}
