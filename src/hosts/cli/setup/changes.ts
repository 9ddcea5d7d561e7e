import { accessSync, constants, existsSync, rmSync } from "node:fs";
import writeFileAtomic from "write-file-atomic";
import { logCaught, orUndefined } from "../../../model/debug.ts";
import { UsageError } from "../arguments.ts";
import { CannotEdit, ConfigFile } from "./config-file.ts";
import { attempt, readText, type Step } from "./step.ts";

/** A file's text before and after. `before` is undefined for a new file. */
export interface FileChange {
  readonly before: string | undefined;
  readonly after: string;
}

/** What `init` would do. */
export interface Plan {
  /** By the file's name from the project's folder. */
  readonly changes: ReadonlyMap<string, FileChange>;
  /** The steps that the user must take, each with the reason. */
  readonly left: readonly (readonly [Step, reason: string])[];
}

/** Makes each step's edit in memory. */
export function planChanges(root: string, steps: readonly Step[]): Plan {
  const changes = new Map<string, FileChange>();
  const left: [Step, string][] = [];
  for (const step of steps) {
    const { file } = step;
    const path = `${root}/${file}`;
    const { before, after: text } = changes.get(file) ?? { before: readText(path), after: readText(path) ?? "" };
    const after = attempt(file, () => {
      if (/[\0\uFFFD]/.test(text)) throw new CannotEdit("it is not UTF-8");
      const isWritable = orUndefined(
        `opening ${file}`,
        () => (accessSync(path, constants.R_OK | constants.W_OK), true),
      );
      if (existsSync(path) && !isWritable) throw new CannotEdit("it is read-only");
      const edited = step.edit(text);
      // This throws if an edit has broken the syntax.
      return file.endsWith(".toml") ? edited : new ConfigFile(file, edited).toString();
    });
    if (after instanceof CannotEdit) left.push([step, after.message]);
    else if (after !== text) changes.set(file, { before, after });
  }
  return { changes, left };
}

/** Writes all of the changes or none. Each file is replaced in one step, and keeps its mode and its links. */
export function writeChanges(root: string, changes: Plan["changes"]): void {
  for (const [file, { before }] of changes)
    if (readText(`${root}/${file}`) !== before)
      throw new UsageError(
        5033,
        `${file} has changed since it was read, so nothing was written. Run literals init again.`,
      );
  const written: [string, string | undefined][] = [];
  for (const [file, { before, after }] of changes) {
    try {
      writeFileAtomic.sync(`${root}/${file}`, after);
      written.push([`${root}/${file}`, before]);
    } catch (error) {
      logCaught(`writing ${file}`, error);
      for (const [path, text] of written) {
        if (text === undefined) rmSync(path);
        else writeFileAtomic.sync(path, text);
      }
      throw new UsageError(5033, `Could not write ${file}, so nothing was changed: ${(error as Error).message}`);
    }
  }
}
