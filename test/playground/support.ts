import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { cpSync } from "node:fs";
import path from "node:path";
import { stripVTControlCharacters } from "node:util";
import type { Page } from "playwright-core";
import { onTestFinished } from "vitest";
import { project, REPO } from "../support/project.ts";

export const PLAYGROUND = path.join(REPO, "playground");
export const VITE = path.join(REPO, "node_modules/vite/bin/vite.js");

const PACKAGES = [
  "vite",
  "esbuild",
  "shiki",
  "zod",
  "decimal.js",
  "@codemirror",
  "@lezer",
  "@jridgewell",
  "@types/node",
];

// Vite behaves differently under Vitest's variables, and a user's shell has none of them.
const env = Object.fromEntries(
  Object.entries({ ...process.env, NO_COLOR: "1" }).filter(([name]) => !/^(VITEST|NODE_ENV$|TEST$)/.test(name)),
);

/** A copy of the playground that a test may edit, with this package installed beside it. */
export function copyOfPlayground() {
  const copy = project({}, { packages: PACKAGES });
  cpSync(PLAYGROUND, copy.root, { recursive: true, filter: (file) => file !== path.join(PLAYGROUND, "dist") });
  return copy;
}

/** Runs Node to its end. A process that does not exit by itself has no status. */
export function node(args: string[], cwd = REPO) {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd, env, encoding: "utf8", timeout: 55_000 });
  return { status, stdout, output: stripVTControlCharacters(stdout + stderr) };
}

/** Starts Vite's own command on a free loopback port, until the test ends. Gives its address. */
export const serve = async (command: "dev" | "preview", root: string) => (await start(command, root)).url;

/** The same with more variables. `stop` gives the signal that ended it. */
export async function start(command: "dev" | "preview", root: string, variables = {}) {
  const words = [VITE, command, root, "--host", "127.0.0.1", "--port", "0"];
  const server = spawn(process.execPath, words, { env: { ...env, ...variables } });
  const exited = once(server, "exit");
  const stop = async (signal?: NodeJS.Signals) => (server.kill(signal), (await exited)[1]);
  onTestFinished(() => stop());
  const url = await new Promise<string>((resolve, reject) => {
    let output = "";
    const read = (chunk: Buffer) => {
      output += stripVTControlCharacters(String(chunk));
      const found = /http:\/\/127\.0\.0\.1:\d+\//.exec(output);
      if (found) resolve(found[0]);
    };
    server.stdout.on("data", read);
    server.stderr.on("data", read);
    exited.then(() => reject(new Error(`Vite exited:\n${output}`)), reject);
  });
  return { url, stop };
}

/** The elements that are wider than their box, but for those that a keyboard can scroll. */
export const overflowingOn = (page: Page) =>
  page.$$eval("html, body *", (elements) =>
    elements
      .filter((element) => element.scrollWidth > element.clientWidth + 1 && element.clientWidth > 0)
      .filter((element) => !element.closest('[tabindex="0"][aria-label]'))
      .map((element) => element.outerHTML.slice(0, 80)),
  );
