// Reads the manual's code blocks. The conventions that its tests rest on:
//
// - Each `ts` block is a module. A first line such as `// src/port.ts` names it, so that other blocks can import it.
// - `// => value` states a line of output, and `// error: text` states an error on that line.
// - A block whose first line is `// emitted` shows lines of what the block before it becomes.
// - A `text` block that starts with `file:line:column:` shows the error of the block before it.
// - A `// tsconfig.json` block holds until the next heading.
// - Blocks named `packages/<name>/…` are compiled and installed as a package.
// - A block named as a bundler's config is run by that bundler.
import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { REPO } from "../support/project.ts";

export interface Block {
  readonly language: string;
  readonly text: string;
  /** The line of its opening fence. */
  readonly line: number;
  /** How many headings come before it. */
  readonly section: number;
  readonly name?: string;
}

export interface Example {
  readonly file: string;
  readonly text: string;
  readonly line: number;
  readonly tsconfig?: string;
  readonly output: readonly string[];
  readonly errors: readonly { line: number; text: string }[];
  readonly emitted?: readonly string[];
  readonly report?: string;
}

export const PAGES = [
  "README.md",
  ...readdirSync(path.join(REPO, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

const FENCE = /^```(\w*).*\n([^]*?)^```$/gm;

export const read = (file: string) => readFileSync(path.join(REPO, file), "utf8");

export const proseOf = (page: string) => read(page).replace(FENCE, "");

export const isConfig = ({ name = "" }: Block) => /^(?:\w+\.config|build)\.\w+$/.test(name);

export const isPackaged = ({ name = "" }: Block) => name.startsWith("packages/");

export function blocksOf(page: string): Block[] {
  const source = read(page);
  return [...source.matchAll(FENCE)].map(({ 1: language, 2: text, index }) => {
    const before = source.slice(0, index);
    return {
      language,
      text,
      line: before.split("\n").length,
      section: before.replace(FENCE, "").split(/^#+ /m).length,
      name: /^\/\/ ([\w./-]+\.\w+)\n/.exec(text)?.[1],
    };
  });
}

const isEmitted = ({ text }: Block) => text.startsWith("// emitted\n");

const isReport = ({ language, text }: Block) => language === "text" && /^\S+:\d+:\d+: .*\[literals\//.test(text);

export function examplesOf(page: string): Example[] {
  const blocks = blocksOf(page);
  return blocks.flatMap((block, index) => {
    const { language, text, line, name, section } = block;
    if (!/^tsx?$/.test(language) || isEmitted(block) || isConfig(block) || isPackaged(block)) return [];
    const next: Block | undefined = blocks[index + 1];
    const report = next && isReport(next) ? next.text.trimEnd() : undefined;
    const stated = text.split("\n").flatMap((code, at) => {
      const part = /\/\/ error: (.+)/.exec(code)?.[1];
      return part ? { line: at + 1, text: part } : [];
    });
    const shown = [...(report ?? "").matchAll(/^\S+:(\d+):\d+: (.+)/gm)].map((match) => ({
      line: Number(match[1]),
      text: match[2],
    }));
    return {
      file: name ?? `src/line-${line}.${language}`,
      text,
      line,
      tsconfig: blocks.slice(0, index).findLast((each) => each.name === "tsconfig.json" && each.section === section)
        ?.text,
      output: [...text.matchAll(/\/\/ => (.*)/g)].map((match) => match[1]),
      errors: stated.length > 0 ? stated : shown,
      emitted: next && isEmitted(next) ? next.text.split("\n").slice(1).filter(Boolean) : undefined,
      report,
    };
  });
}

/** The blocks that show emitted code or an error, each of which needs an example to be compared with. */
export const resultsOf = (page: string) => blocksOf(page).filter((block) => isEmitted(block) || isReport(block));
