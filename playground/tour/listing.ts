import { codeToHtml } from "shiki";
import type { Listing } from "./model.ts";

/** A span of a listing to mark, in UTF-16 offsets. */
export interface Mark {
  readonly start: number;
  readonly end: number;
  readonly title: string;
}

/** Highlights TypeScript for both colour schemes, with each mark as a `<mark>`. */
export async function listing(file: string, code: string, marks: readonly Mark[] = []): Promise<Listing> {
  const text = code.trimEnd();
  const html = await codeToHtml(text, {
    lang: "ts",
    themes: { light: "github-light-high-contrast", dark: "github-dark-default" },
    defaultColor: false,
    // The page gives a tab stop only to the listings that scroll.
    tabindex: false,
    decorations: marks
      // Shiki throws for a span that is empty or past the end, as a syntax error's can be.
      .filter(({ start, end }) => start < end && end <= text.length)
      .map(({ start, end, title }) => ({ start, end, tagName: "mark", alwaysWrap: true, properties: { title } })),
  });
  return { file, html, lines: text.split("\n").length };
}
