import { existsSync } from "node:fs";
import { createInterface } from "node:readline";
import { styleText } from "node:util";
import { confirm } from "@clack/prompts";
import { createTwoFilesPatch } from "diff";
import { ancestors } from "../../../model/paths.ts";
import { parseArguments, UsageError } from "../arguments.ts";
import { findEditor, installExtension } from "../vscode.ts";
import { type FileChange, planChanges, writeChanges } from "./changes.ts";
import { hostSteps } from "./host-steps.ts";
import { nestedNote, readPackageFolder } from "./package-folder.ts";
import { scriptSteps } from "./script-steps.ts";
import { describeStep } from "./step.ts";
import { editorSteps } from "./tsconfigs.ts";

const TRY_IT = `Try it at the top of a TypeScript file:
  "use literals";
  export const launch: Date = "2024-02-29";
`;

const print = (text: string): void => void process.stdout.write(text);
const isTerminal = (): boolean => process.stdin.isTTY && process.stdout.isTTY;

/** `literals init`. Returns the exit code. */
export async function init(words: readonly string[]): Promise<number> {
  const { yes, "dry-run": dryRun, paths } = parseArguments("init", words, ["yes", "dry-run", "timeout"]);
  if (paths.length > 0) throw new UsageError(5042, "literals init takes no path. Run it in your project's folder.");
  const folder = readPackageFolder();
  const { root } = folder;
  const hasConfig = [...ancestors(root)].some((each) => existsSync(`${each}/tsconfig.json`));
  const scripts = scriptSteps(folder);
  const { changes, left } = planChanges(root, [...hostSteps(folder), ...scripts, ...editorSteps(folder, hasConfig)]);

  for (const [file, change] of changes) print(`${diffOf(file, change)}\n`);
  for (const [step, reason] of left)
    print(`${describeStep({ ...step, problem: `edit this by hand, as ${reason}` })}\n`);
  print(nestedNote(folder, "init"));
  if (!folder.dependsOn("unplugin-literals")) print("package.json does not list unplugin-literals yet. Install it.\n");
  else if (
    scripts.some(({ checker }) => checker?.emits) &&
    !("unplugin-literals" in Object(folder.manifest.dependencies))
  )
    print('The output of literals build may import unplugin-literals, so move that to "dependencies".\n');

  const count = `${changes.size} ${changes.size === 1 ? "file" : "files"}`;
  if (changes.size === 0) print(left.length > 0 ? "No file was changed.\n" : "Nothing to change.\n");
  else if (dryRun) print(`This would change ${count}.\n`);
  if (changes.size === 0 || dryRun) return 0;
  if (!yes && !(await ask(`Change ${count}?`))) {
    print("No file was changed. To make the changes without a question, run literals init --yes.\n");
    return 1;
  }
  writeChanges(root, changes);
  print(`Changed ${count}.${left.length > 0 ? " The edits by hand above are still to do." : ""}\n`);

  // The extension is for all of a user's projects, so `--yes` does not cover it.
  const editor = !yes && isTerminal() ? findEditor() : undefined;
  if (editor && (await ask(`Install the extension with ${editor}?`))) installExtension([editor]);
  else print("For VS Code, also run once: npx literals vscode\n");
  print(TRY_IT);
  return 0;
}

function diffOf(file: string, { before, after }: FileChange): string {
  const patch = createTwoFilesPatch(
    before === undefined ? "/dev/null" : file,
    file,
    before ?? "",
    after,
    undefined,
    undefined,
    { context: 2 },
  );
  const lines = patch.slice(patch.indexOf("--- ")).replaceAll("\r", "");
  if (!process.stdout.isTTY || !process.stdout.hasColors()) return lines;
  return lines.replace(/^[+-].*/gm, (line) => styleText(line[0] === "+" ? "green" : "red", line));
}

/** Without a terminal, the answer is the first line of standard input. */
async function ask(message: string): Promise<boolean> {
  if (isTerminal()) return (await confirm({ message })) === true;
  print(`${message} (y/n)\n`);
  const lines = createInterface({ input: process.stdin });
  const { value = "" } = await lines[Symbol.asyncIterator]().next();
  lines.close();
  return /^y(?:es)?$/i.test(value.trim());
}
