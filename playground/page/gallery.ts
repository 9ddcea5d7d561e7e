import type { Rejection } from "../tour/model.ts";
import { code, h, scroller } from "./dom.ts";

/** The rejected files, each above its errors. */
export function galleryView(rejections: readonly Rejection[]): HTMLElement {
  return h(
    "section",
    { id: "rejected", class: "part" },
    h("h2", {}, "Rejected literals"),
    h("p", { class: "summary" }, "Each of these files fails the build, with the error shown under it."),
    h("div", { class: "gallery" }, ...rejections.map(rejectionView)),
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
