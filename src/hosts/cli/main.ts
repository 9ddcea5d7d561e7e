#!/usr/bin/env node
import { readFileSync } from "node:fs";
import { logCaught } from "../../model/debug.ts";
import { FOREIGN_RUNTIME } from "../remote/find-node.ts";
import { parseArguments, UsageError } from "./arguments.ts";
import { HELP } from "./help.ts";

async function main(words: readonly string[]): Promise<number> {
  const [command, ...rest] = words;
  if (command === "help" || words.includes("--help") || words.includes("-h")) {
    process.stdout.write(HELP);
    return 0;
  }
  if (words.includes("--version") || words.includes("-v")) {
    const manifest = readFileSync(new URL("../package.json", import.meta.url), "utf8");
    console.log((JSON.parse(manifest) as { version: string }).version);
    return 0;
  }
  if (FOREIGN_RUNTIME) return (await import("./run-in-node.ts")).runInNode(words);
  if (command === "audit") return (await import("./audit/audit.ts")).audit(rest);
  if (command === "build") return (await import("./build.ts")).build(rest);
  if (command === "check") return (await import("./check.ts")).check(rest);
  if (command === "explain") return (await import("./explain.ts")).explain(rest);
  if (command === "init") return (await import("./setup/init.ts")).init(rest);
  if (command === "doctor") return (await import("./setup/doctor.ts")).doctor(rest);
  if (command === "vscode") return (await import("./vscode.ts")).installExtension(rest);
  if (command === "lsp") {
    // VS Code's client library adds its process id, which the `initialize` request carries too.
    const { stdio, timeout, paths } = parseArguments(command, rest, ["stdio", "timeout", "clientProcessId"]);
    if (!stdio || paths.length > 0) throw new UsageError(5023, "Run the language server as: literals lsp --stdio");
    // The editor may hold our standard input open.
    process.exit(await (await import("../editor/lsp/proxy.ts")).serve(timeout));
  }
  process.stderr.write(`${command === undefined ? "" : `literals has no command '${command}'.\n\n`}${HELP}`);
  return 1;
}

// A reader such as `head` may leave before the output ends.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
  process.exit(process.exitCode ?? 2);
});

try {
  process.exitCode = await main(process.argv.slice(2));
} catch (error) {
  if (!(error instanceof UsageError) && Object(error).code !== "LITERALS_INSTALL") throw error;
  logCaught("reading the command line", error);
  console.error(`error: ${(error as Error).message}`);
  process.exitCode = 1;
}
