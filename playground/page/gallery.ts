import type { Rejection } from "../tour/model.ts";
import { code, h, prose, scroller } from "./dom.ts";

interface Gallery {
  readonly id: string;
  readonly title: string;
  readonly summary: string;
  readonly files: readonly Rejection[];
}

/** Files that fail, each above its errors. */
export function galleryView({ id, title, summary, files }: Gallery): HTMLElement {
  return h(
    "section",
    { id, class: "part" },
    h("h2", {}, title),
    h("p", { class: "summary" }, ...prose(summary)),
    h("div", { class: "gallery" }, ...files.map(rejectionView)),
  );
}

function rejectionView({ title, source, problems }: Rejection): HTMLElement {
  return h(
    "article",
    { class: "card rejection", "data-main": source.file },
    h("header", {}, h("h3", {}, title)),
    code(source),
    h("div", { class: "errors" }, ...problems.map(({ text }) => errorView(text))),
  );
}

/** The message may wrap, but the frame may not, or its carets would leave the literal. */
export function errorView(error: string): HTMLElement {
  const [message, ...frame] = error.split("\n");
  return h(
    "div",
    { class: "error" },
    h("p", {}, `${message}\n`),
    frame.length > 0 ? scroller(`The code at ${message.split(": ")[0]}`, h("pre", {}, frame.join("\n"))) : "",
  );
}
