import type { Chapter, Rejection } from "../../tour/model.ts";
import { LiveCard } from "./card.ts";
import "./live.css";

let cards: LiveCard[] = [];

/** Turns the page's listings into editors. It is called again whenever the page is drawn anew. */
export function makeEditable(chapters: readonly Chapter[], rejections: readonly Rejection[]): void {
  const cardOf = ({ source }: Chapter | Rejection): HTMLElement =>
    document.querySelector(`.card[data-main="${source.file}"]`)!;
  for (const card of cards) card.destroy();
  cards = [
    ...chapters.map((each) => new LiveCard(cardOf(each), each.source, each.definitions, [])),
    ...rejections.map((each) => new LiveCard(cardOf(each), each.source, [], each.problems)),
  ];
  document.querySelector("#how")!.textContent =
    "Type in any example or definition, and its card follows. Nothing is saved to your files. In an editor, F8 goes to the next error and Tab moves on.";
}
