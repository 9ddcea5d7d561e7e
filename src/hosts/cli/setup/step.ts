import { readFileSync } from "node:fs";
import { logCaught, orUndefined } from "../../../model/debug.ts";
import { CannotEdit } from "./config-file.ts";

/** One thing that a project's set-up lacks. */
export interface Step {
  /** From the project's folder. */
  readonly file: string;
  /** What is wrong, as words that follow the file's name. */
  readonly problem: string;
  /** What to do by hand. Its further lines are code. */
  readonly cure: string;
  /** Gives the file's new text from the old, which is empty for a new file. Throws `CannotEdit`. */
  edit(text: string): string;
}

/** The `edit` of a step that only the user can take. */
export const byHand =
  (reason: string): Step["edit"] =>
  () => {
    throw new CannotEdit(reason);
  };

/** The result of reading or editing a config, or the reason why that cannot be done. */
export function attempt<T>(file: string, work: () => T): T | CannotEdit {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof CannotEdit)) throw error;
    logCaught(`editing ${file}`, error);
    return error;
  }
}

/** A file's text, with its byte-order mark. Undefined when it cannot be read. */
export const readText = (file: string): string | undefined =>
  orUndefined(`reading ${file}`, () => readFileSync(file, "utf8"));

/** A step as the commands print it. */
export const describeStep = ({ file, problem, cure }: Pick<Step, "file" | "problem" | "cure">): string =>
  `${file}: ${problem}\n  ${cure.replaceAll("\n", "\n    ")}\n`;
