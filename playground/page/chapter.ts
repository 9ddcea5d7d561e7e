import { inspectAll } from "../inspect.ts";
import type { Chapter, Listing } from "../tour/model.ts";
import { code, h, prose, scroller } from "./dom.ts";

/** An example's source, emitted code and values. The plugin keeps each line at its number, so the rows align. */
export function chapterView(chapter: Chapter, exports: object): HTMLElement {
  const { id, title, summary, source, emitted, definitions } = chapter;
  return h(
    "section",
    { id, class: "chapter" },
    h("h3", {}, title),
    h("p", { class: "summary" }, ...prose(summary)),
    h(
      "div",
      { class: "card", "data-main": source.file },
      h(
        "div",
        { class: "panes", style: `--lines: ${Math.max(source.lines, emitted.lines)}` },
        pane("source", "You write", source.file, code(source)),
        pane("emitted", "The plugin emits", "", code(emitted)),
        pane("values", "Your browser computes", "", valuesView(chapter.exportLines, inspectAll(exports))),
      ),
      ...definitions.map(definitionView),
    ),
  );
}

function pane(kind: string, title: string, file: string, body: Node): HTMLElement {
  const caption = h("figcaption", {}, h("b", {}, title), h("span", { class: "file" }, file));
  return h("figure", { class: `pane ${kind}` }, caption, body);
}

/** Each export's value, in the row of the line that declares it. */
export function valuesView(exportLines: Chapter["exportLines"], values: Readonly<Record<string, string>>): HTMLElement {
  const lineOf = (name: string): number => exportLines[name] ?? Infinity;
  const rows = Object.entries(values)
    .sort(([a], [b]) => lineOf(a) - lineOf(b))
    .map(([name, value]) =>
      h("div", { style: `--line: ${exportLines[name] ?? "auto"}` }, h("dt", {}, name), h("dd", {}, value)),
    );
  return h("dl", {}, ...rows);
}

function definitionView(listing: Listing): HTMLElement {
  const { file, lines } = listing;
  return h(
    "details",
    { "data-file": file, ...(lines <= 40 && { open: "" }) },
    h("summary", {}, h("b", {}, "Definition"), h("span", { class: "file" }, file)),
    scroller(file, code(listing)),
  );
}
