import { readFile } from "node:fs/promises";
import path from "node:path";
import { codeToHtml } from "shiki";
import type { Listing, Mark } from "./model.ts";

/** A file of the playground, with the line ends that an editor in the page gives it, so that offsets agree. */
export const readSource = async (root: string, file: string): Promise<string> =>
  (await readFile(path.join(root, file), "utf8")).replaceAll("\r\n", "\n");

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
  return { file, text: code, marks, html, lines: text.split("\n").length };
}
