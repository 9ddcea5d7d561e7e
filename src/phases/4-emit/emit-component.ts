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
    const functions = script.apart ? [] : ownIntos(context, rewriter, script);
    const declare = (code: string): string => {
      let name = `literalValue${functions.length}`;
      while (source.includes(name)) name += "_";
      functions.push(`function ${name}() { return ${code}; }`);
      return `${name}()`;
    };
    written.push(...script.placed.map((placed) => write(language, source, rewriter, placed, declare)));
    // An empty statement keeps its neighbours apart, and keeps Vue from dropping a script that has nothing else.
    for (const edit of script.removed) rewriter.overwrite(edit, edit.code || ";");

    const imports = [...script.kept.map((each) => `import ${JSON.stringify(each)};`), ...rewriter.imports];
    functions.push(...rewriter.helpers);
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

/** The `into` functions of the definitions and macros that the component itself holds, where its values call one. */
function ownIntos({ file, services: { project } }: CompileContext, rewriter: Rewriter, script: ScriptEdits): string[] {
  const intos = script.placed.flatMap(({ replacement }) => replacement.intos);
  const used = new Set(intos.flatMap((into) => (into.via === "split" && into.file === script.file ? into.name : [])));
  if (used.size === 0) return [];
  return defineCallsOf(project.linker, project.modules.get(file))
    .filter(({ split }) => used.has(split!))
    .map((call) => rewriter.splitFunction(call, call.name));
}
