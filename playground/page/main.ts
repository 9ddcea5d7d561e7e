import { audits, chapters, rejections } from "virtual:tour";
import * as examples from "../examples/index.ts";
import { chapterView } from "./chapter.ts";
import { h } from "./dom.ts";
import { galleryView } from "./gallery.ts";

// The editors need the dev server, so the built page leaves them out.
const live = import.meta.env.DEV ? await import("./live/index.ts") : undefined;

const exportsById: Record<string, object> = examples;
const parts = [...new Set(chapters.map(({ part }) => part))].map((name) => ({
  name,
  members: chapters.filter(({ part }) => part === name),
}));

const galleries = [
  {
    id: "rejected",
    title: "Rejected literals",
    summary: "Each of these files fails the build, with the error shown under it.",
    files: rejections,
  },
  {
    id: "audit",
    title: "The audit",
    summary:
      "This is plain TypeScript, and `tsc` accepts it. `npx literals audit` runs the parser or schema that each constant is meant for, and finds these. It needs no plugin and changes no file.",
    files: audits,
  },
];

function links(name: string, targets: readonly { id: string; title: string }[]): HTMLElement {
  const items = targets.map(({ id, title }) => h("li", {}, h("a", { href: `#${id}` }, title)));
  return h("div", {}, h("p", {}, name), h("ul", { "aria-label": name }, ...items));
}

document
  .querySelector("#contents")!
  .replaceChildren(...parts.map(({ name, members }) => links(name, members)), links("Errors", galleries));

// An edit runs this module again, and the reader's place must survive that.
const { scrollY } = window;
const wasOpen = new Map(Array.from(document.querySelectorAll("details"), ({ dataset, open }) => [dataset.file, open]));

const sections = parts.map(({ name, members }) =>
  h("section", { class: "part" }, h("h2", {}, name), ...members.map((each) => chapterView(each, exportsById[each.id]))),
);
document.querySelector("#tour")!.replaceChildren(...sections, ...galleries.map(galleryView));
live?.makeEditable(chapters, [...rejections, ...audits]);

for (const details of document.querySelectorAll("details")) {
  details.open = wasOpen.get(details.dataset.file) ?? details.open;
}
if (wasOpen.size > 0) window.scrollTo({ top: scrollY, behavior: "instant" });

if (import.meta.hot) import.meta.hot.accept();
