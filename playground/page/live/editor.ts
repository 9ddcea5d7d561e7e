import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { javascript } from "@codemirror/lang-javascript";
import { bracketMatching, HighlightStyle, indentOnInput, syntaxHighlighting } from "@codemirror/language";
import { lintKeymap, setDiagnostics } from "@codemirror/lint";
import { StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, keymap, lineNumbers } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import type { Mark, Problem } from "../../tour/model.ts";

const COLOURS = HighlightStyle.define([
  { tag: tags.keyword, color: "var(--keyword)" },
  { tag: [tags.string, tags.regexp], color: "var(--string)" },
  { tag: [tags.number, tags.bool, tags.null, tags.definition(tags.variableName)], color: "var(--constant)" },
  { tag: [tags.typeName, tags.className], color: "var(--type)" },
  { tag: [tags.function(tags.variableName), tags.function(tags.propertyName)], color: "var(--function)" },
  { tag: tags.comment, color: "var(--muted)" },
]);

const setMarks = StateEffect.define<DecorationSet>();
const MARKS = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (marks, { effects, changes }) => effects.find((each) => each.is(setMarks))?.value ?? marks.map(changes),
  provide: (field) => EditorView.decorations.from(field),
});

/** An editor for one file. Tab is not bound, so it leaves the editor as it leaves any other field. */
export function createEditor(file: string, text: string, onChange: () => void): EditorView {
  return new EditorView({
    doc: text,
    extensions: [
      lineNumbers(),
      history(),
      indentOnInput(),
      bracketMatching(),
      javascript({ typescript: true }),
      syntaxHighlighting(COLOURS),
      keymap.of([...defaultKeymap, ...historyKeymap, ...lintKeymap]),
      MARKS,
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": file }),
      EditorView.updateListener.of(({ docChanged }) => docChanged && onChange()),
    ],
  });
}

/** Marks the converted literals and underlines the problems. Their positions must be those of the editor's text. */
export function annotate(editor: EditorView, marks: readonly Mark[], problems: readonly Problem[]): void {
  const within = (offset: number): number => Math.min(offset, editor.state.doc.length);
  const ranges = marks.map(({ start, end, title }) =>
    Decoration.mark({ tagName: "mark", attributes: { title } }).range(start, end),
  );
  const diagnostics = problems.map(({ start, end, message, warning }) => ({
    from: within(start),
    to: within(end),
    message,
    severity: warning ? ("warning" as const) : ("error" as const),
  }));
  editor.dispatch(setDiagnostics(editor.state, diagnostics), { effects: setMarks.of(Decoration.set(ranges, true)) });
}
