import { spawn } from "node:child_process";
import { once } from "node:events";
import { logCaught } from "../../model/debug.ts";
import { OWN_DIST } from "../../model/paths.ts";
import { findNode } from "../remote/find-node.ts";

/** Runs the command line in Node, for Bun and Deno. Returns its exit code. */
export async function runInNode(words: readonly string[]): Promise<number> {
  try {
    const child = spawn(findNode(), [`${OWN_DIST}/cli.js`, ...words], { stdio: "inherit", windowsHide: true });
    for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) process.on(signal, () => child.kill(signal));
    const [code] = (await once(child, "exit")) as [number | null];
    return code ?? 1;
  } catch (error) {
    logCaught("starting Node", error);
    console.error(`error: ${(error as Error).message}`);
    return 1;
  }
}
