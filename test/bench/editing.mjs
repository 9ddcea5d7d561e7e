import { execFileSync, spawn } from "node:child_process";
import path from "node:path";
import { setTimeout } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { createMessageConnection } from "vscode-languageserver-protocol/node";
import { planted, TSC } from "./corpora.mjs";
import { medians, RUNS } from "./measure.mjs";
import { followTree } from "./process-tree.mjs";
import { CLI } from "./project.mjs";
import { row, timeRow } from "./table.mjs";
import { workload } from "./workload.mjs";

const LARGEST = "src/v4/core/schemas.ts";
const WARM_UP = 2;

/** Both servers report the unknown name. Only ours runs the definition, and says what is wrong with the literal. */
const lineFor = (edit) => `export const late: Duration = "${edit} days"; missing${edit};`;

/** The median edit of Zod's largest file, from the change until the server's errors hold each of `wanted(edit)`. */
async function editInServer(project, args, wanted) {
  const server = spawn(process.execPath, args, { cwd: project.root, stdio: ["pipe", "pipe", "ignore"] });
  const tree = followTree(server.pid);
  const connection = createMessageConnection(server.stdout, server.stdin);
  connection.onRequest(() => null);
  connection.onClose(() => connection.dispose());
  connection.listen();
  const uri = pathToFileURL(project.at(LARGEST)).href;

  async function untilShown(parts) {
    const deadline = performance.now() + 60_000;
    for (;;) {
      const { items } = await connection.sendRequest("textDocument/diagnostic", { textDocument: { uri } });
      if (parts.every((part) => items.some(({ message }) => message.includes(part)))) return;
      if (performance.now() > deadline) throw new Error(`${args.join(" ")} did not report ${parts.join(" and ")}`);
      await setTimeout(5);
    }
  }

  try {
    await connection.sendRequest("initialize", {
      processId: process.pid,
      rootUri: pathToFileURL(project.root).href,
      capabilities: { textDocument: { diagnostic: {} } },
    });
    await connection.sendNotification("initialized", {});
    const text = `${project.read(LARGEST)}\nimport type { Duration } from "../../duration.js";\n${lineFor(0)}`;
    const line = text.split("\n").length - 1;
    await connection.sendNotification("textDocument/didOpen", {
      textDocument: { uri, languageId: "typescript", version: 0, text },
    });
    await untilShown(wanted(0));

    const edits = [];
    for (let edit = 1; edit <= WARM_UP + 5 * RUNS; edit++) {
      const range = { start: { line, character: 0 }, end: { line, character: lineFor(edit - 1).length } };
      const before = tree.sample().cpu;
      const start = performance.now();
      await connection.sendNotification("textDocument/didChange", {
        textDocument: { uri, version: edit },
        contentChanges: [{ range, text: lineFor(edit) }],
      });
      await untilShown(wanted(edit));
      edits.push({ wall: performance.now() - start, cpu: tree.sample().cpu - before });
    }
    await connection.sendRequest("shutdown");
    await connection.sendNotification("exit");
    return medians(edits.slice(WARM_UP));
  } finally {
    server.stdin.end();
    await tree.ended();
  }
}

export async function* editing() {
  const zod = planted("zod");
  const ours = await editInServer(zod, [CLI, "lsp", "--stdio"], (edit) => [
    `'missing${edit}'`,
    `"${edit} days" is not a valid Duration`,
  ]);
  const theirs = await editInServer(zod, [TSC, "--lsp", "--stdio"], (edit) => [`'missing${edit}'`]);
  yield timeRow("An edit of Zod's largest file, against TypeScript's own server", ours, theirs, 1.5);

  const script = path.join(import.meta.dirname, "dev-server.mjs");
  const { cold, edit } = JSON.parse(execFileSync(process.execPath, [script], { cwd: workload("bare") }));
  yield row("An edit in Vite's dev server, against its first load", edit, cold, "ms");
}
