import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { cpSync } from "node:fs";
import path from "node:path";
import { stripVTControlCharacters } from "node:util";
import { onTestFinished } from "vitest";
import { project, REPO } from "../support/project.ts";

export const PLAYGROUND = path.join(REPO, "playground");
export const VITE = path.join(REPO, "node_modules/vite/bin/vite.js");

const PACKAGES = ["vite", "shiki", "zod", "decimal.js", "@jridgewell/trace-mapping", "@types/node"];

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
export function serve(command: "dev" | "preview", root: string) {
  const server = spawn(process.execPath, [VITE, command, root, "--host", "127.0.0.1", "--port", "0"], { env });
  const exited = once(server, "exit");
  onTestFinished(async () => {
    server.kill();
    await exited;
  });
  return new Promise<string>((resolve, reject) => {
    let output = "";
    const read = (chunk: Buffer) => {
      output += stripVTControlCharacters(String(chunk));
      const url = /http:\/\/127\.0\.0\.1:\d+\//.exec(output);
      if (url) resolve(url[0]);
    };
    server.stdout.on("data", read);
    server.stderr.on("data", read);
    exited.then(() => reject(new Error(`Vite exited:\n${output}`)), reject);
  });
}
