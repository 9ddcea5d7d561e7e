import { spawn, spawnSync } from "node:child_process";
import path from "node:path";
import { expect, onTestFinished, vi } from "vitest";
import { REPO } from "../support/project.ts";

export const LITERALS = path.join(REPO, "dist/cli.js");
export const TSC = path.join(REPO, "node_modules/typescript/bin/tsc");

const { FORCE_COLOR: _force, NO_COLOR: _no, ...env } = process.env;

type Folder = { root: string };

export function run({ root }: Folder, script: string, ...words: string[]) {
  const { stdout, stderr, status } = spawnSync(process.execPath, [script, ...words], {
    cwd: root,
    env,
    encoding: "utf8",
  });
  return { stdout, stderr, status };
}

export const literals = (folder: Folder, ...words: string[]) => run(folder, LITERALS, ...words);
export const check = (folder: Folder, ...words: string[]) => literals(folder, "check", ...words);

export const PASSED = { stdout: "", stderr: "", status: 0 };

/** Asserts the output and the exit code of the real tsc, and gives the output. */
export function expectSameAsTsc(folder: Folder, ...words: string[]) {
  const ours = check(folder, ...words);
  expect(ours).toEqual(run(folder, TSC, ...words));
  return ours.stdout;
}

/** Each error as `file:line:column code`. */
export const placesIn = (output: string) =>
  [...output.matchAll(/^(.+)\((\d+),(\d+)\): error (TS\d+)/gm)].map(
    ([, file, line, column, code]) => `${file}:${line}:${column} ${code}`,
  );

/** A command that watches. `next` gives all that it prints up to the end of its next check, without the clock. */
export function watching({ root }: Folder, script: string, ...words: string[]) {
  const child = spawn(process.execPath, [script, ...words], { cwd: root, env, detached: process.platform !== "win32" });
  const ended = new Promise((resolve) => child.on("exit", resolve));
  onTestFinished(async () => {
    // tsc's launcher passes no signal on to the compiler.
    if (child.exitCode === null && child.signalCode === null)
      process.kill(process.platform === "win32" ? child.pid! : -child.pid!);
    await ended;
  });
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.setEncoding("utf8").on("data", (text) => (output += text));
  const next = (end = /Watching for file changes\.\n\n/) =>
    vi.waitFor(
      () => {
        const match = end.exec(output);
        if (!match) throw new Error(`the check has not ended: ${output}`);
        const text = output.slice(0, match.index + match[0].length);
        output = output.slice(text.length);
        return text.replace(/\d\d:\d\d:\d\d [AP]M/g, "TIME");
      },
      { timeout: 30_000, interval: 20 },
    );
  return { child, ended, next };
}
