import type { EditorView } from "@codemirror/view";
import { type Draft, type Result, RUN_PATH } from "../../live/model.ts";
import type { Listing, Problem } from "../../tour/model.ts";
import { valuesView } from "../chapter.ts";
import { code, h } from "../dom.ts";
import { errorView } from "../gallery.ts";
import { recall, remember } from "./drafts.ts";
import { annotate, createEditor } from "./editor.ts";
import { valuesOf } from "./values.ts";

/** Milliseconds without a key before a draft is sent. */
const PAUSE = 200;

/** A card of the gallery whose listings are editors. It runs by itself, so its edits reach no other card. */
export class LiveCard {
  readonly #card: HTMLElement;
  readonly #main: Listing;
  readonly #editors = new Map<Listing, EditorView>();
  readonly #errors: HTMLElement;
  readonly #reset = h("button", { type: "button", class: "reset", hidden: "" }, "Reset");
  /** Aborted by the next edit, which outdates the answer. */
  #current = new AbortController();
  #sending: Promise<void> = Promise.resolve();

  /** `problems` are those of the files as they are on disk. */
  constructor(card: HTMLElement, main: Listing, definitions: readonly Listing[], problems: readonly Problem[]) {
    this.#card = card;
    this.#main = main;
    for (const listing of [main, ...definitions]) {
      const editor = createEditor(listing.file, recall(listing), () => this.#edited());
      const shown = listing === main ? "pre" : `[data-file="${listing.file}"] .scroller`;
      card.querySelector(shown)!.replaceWith(editor.dom);
      this.#editors.set(listing, editor);
    }
    this.#errors = card.querySelector(".errors") ?? h("div", { class: "errors" });
    this.#errors.role = "status";
    card.querySelector(".panes")?.after(this.#errors);
    card.querySelector("figcaption, header")!.append(this.#reset);
    card.classList.add("live");

    this.#reset.addEventListener("click", () => {
      for (const [{ text }, editor] of this.#editors)
        editor.dispatch({ changes: { from: 0, to: editor.state.doc.length, insert: text } });
      this.#editors.get(main)!.focus();
    });
    if (this.#isEdited()) this.#edited();
    else annotate(this.#editors.get(main)!, problems.length > 0 ? [] : main.marks, problems);
  }

  destroy(): void {
    this.#current.abort();
    for (const editor of this.#editors.values()) editor.destroy();
  }

  #isEdited(): boolean {
    return [...this.#editors].some(([{ text }, { state }]) => state.doc.toString() !== text);
  }

  #edited(): void {
    this.#current.abort();
    const { signal } = (this.#current = new AbortController());
    const texts = [...this.#editors].map(([listing, { state }]) => [listing, state.doc.toString()] as const);
    const draft = { main: this.#main.file, files: Object.fromEntries(texts.map(([{ file }, text]) => [file, text])) };
    this.#reset.hidden = !this.#isEdited();
    this.#card.ariaBusy = "true";
    // One request at a time, so that fast typing builds no queue on the server.
    setTimeout(() => (this.#sending = this.#sending.then(() => this.#run(draft, signal))), PAUSE);
    for (const [listing, text] of texts) remember(listing, text);
  }

  async #run(draft: Draft, signal: AbortSignal): Promise<void> {
    if (signal.aborted) return;
    const result = await send(draft);
    if (signal.aborted) return;
    const { problems, output } = result;
    for (const [listing, editor] of this.#editors) {
      const own = problems.filter(({ file }) => file === listing.file);
      annotate(editor, listing === this.#main ? (output?.marks ?? []) : [], own);
    }
    this.#errors.replaceChildren(...problems.map(({ text }) => errorView(text)));
    if (this.#card.querySelector(".panes")) await this.#showOutput(output, signal);
    else if (problems.length === 0) this.#errors.append(h("p", { class: "passed" }, "No errors."));
    if (!signal.aborted) this.#card.ariaBusy = "false";
  }

  async #showOutput(output: Result["output"], signal: AbortSignal): Promise<void> {
    const fill = (pane: string, body: Node): void =>
      this.#card.querySelector(`${pane} > :last-child`)!.replaceWith(body);
    const note = (text: string): Node => h("p", { class: "note" }, text);
    if (!output) {
      fill(".emitted", note("Nothing: the build fails."));
      fill(".values", note("Nothing."));
      return;
    }
    const { emitted, exportLines, bundle } = output;
    this.#card.querySelector<HTMLElement>(".panes")!.style.setProperty("--lines", String(emitted.lines));
    fill(".emitted", code(emitted));
    const ran = "code" in bundle ? await valuesOf(bundle.code, signal) : bundle;
    if (!signal.aborted) fill(".values", "values" in ran ? valuesView(exportLines, ran.values) : note(ran.failure));
  }
}

/** A request that fails comes back as a problem without a file. */
async function send(draft: Draft): Promise<Result> {
  let text: string;
  try {
    const response = await fetch(RUN_PATH, { method: "POST", body: JSON.stringify(draft) });
    if (response.ok) return await response.json();
    text = await response.text();
  } catch (error) {
    text = `The server did not answer. Is npm start still running? (${String(error)})`;
  }
  return { problems: [{ file: "", start: 0, end: 0, message: text, text }] };
}
