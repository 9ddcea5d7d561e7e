import path from "node:path";
import type { Span } from "../../../model/span.ts";

/** A word of a script, with its quotes in its span but not in its text. */
export interface Word extends Span {
  readonly text: string;
}

/** One program that a script runs. */
export interface Command {
  readonly program: Word;
  readonly args: readonly Word[];
  /** From the start of the command, which may be that of `npx` or of a variable. */
  readonly text: string;
  /** Where it runs after any `cd`, from the package's folder. */
  readonly folder: string;
}

const TOKEN = /(\d?>>?&?\s*[^\s;&|()]+|[;&|()\n]+)|(?:[^\s;&|()"'>\\]|\\.|"(?:[^"\\]|\\.)*"|'[^']*')+/g;
/** What stands before a program without being one. */
const PREFIX = /^(?:\w+=.*|npx|pnpm|yarn|bunx|exec|env|cross-env|time|-.*)$/s;
const RUNS_QUOTED_COMMANDS = /^(?:concurrently|conc|nodemon|sh|bash)$/;

/** The commands of a script, with those that it hands in quotes to a program such as `concurrently`. */
export function commandsIn(line: string, offset = 0, from = "."): Command[] {
  const commands: Command[] = [];
  // A `cd` lasts until the parenthesis around it closes.
  const folders = [from];
  let words: (Word & { readonly raw: string })[] = [];
  const finish = (): void => {
    const at = words.findIndex(({ text }) => !PREFIX.test(text));
    if (at < 0) return;
    const [program, ...args] = words.slice(at);
    const folder = folders.at(-1)!;
    if (program.text === "cd" && args.length === 1) folders[folders.length - 1] = path.posix.join(folder, args[0].text);
    const text = line.slice(words[0].start - offset, words.at(-1)!.end - offset);
    const quoted = RUNS_QUOTED_COMMANDS.test(program.text) ? args.filter(({ raw }) => /^["']/.test(raw)) : [];
    const inner = quoted.flatMap(({ raw, start }) => commandsIn(raw.slice(1, -1), start + 1, folder));
    commands.push({ program, args, text, folder }, ...inner);
  };
  for (const { 0: raw, 1: operator, index } of line.matchAll(TOKEN)) {
    const span = { start: offset + index, end: offset + index + raw.length };
    if (!operator) {
      words.push({ ...span, raw, text: raw.replace(/"((?:[^"\\]|\\.)*)"|'([^']*)'/g, "$1$2") });
      continue;
    }
    finish();
    words = [];
    for (const sign of operator) {
      if (sign === "(") folders.push(folders.at(-1)!);
      else if (sign === ")" && folders.length > 1) folders.pop();
    }
  }
  finish();
  return commands;
}

/** The value of an option that is written as `--name value` or `--name=value`. */
export function optionOf({ args }: Command, ...names: readonly string[]): string | undefined {
  const at = args.findIndex(({ text }) => names.includes(text.split("=")[0]));
  return at < 0 ? undefined : (args[at].text.split(/=(.*)/s)[1] ?? args[at + 1]?.text);
}
