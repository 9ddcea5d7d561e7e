import { spawn } from "node:child_process";
import path from "node:path";
import { PassThrough } from "node:stream";
import { pathToFileURL } from "node:url";
import {
  type CodeAction,
  createMessageConnection,
  type InlayHint,
  type Range,
} from "vscode-languageserver-protocol/node";
import type { Project } from "../support/project.ts";
import { type Editor, edited, locate, supervise } from "./support.ts";

interface Diagnostic {
  range: Range;
  severity: number;
  code: number | string;
  source: string;
  message: string;
}

/** The project's `literals lsp --stdio`, after the handshake. Positions are in `encoding`, as the server gives them. */
export async function languageServer(app: Project, { encoding = "utf-16", timeout = 5000 } = {}) {
  const script = app.at("node_modules/unplugin-literals/dist/cli.js");
  const server = spawn(process.execPath, [script, "lsp", "--stdio", "--timeout", String(timeout)], { cwd: app.root });
  const ended = supervise(server);
  // A test may close the server's input while an answer to it is still on its way.
  const input = new PassThrough().on("data", (chunk) => server.stdin.writable && server.stdin.write(chunk));
  const connection = createMessageConnection(server.stdout, input);
  const buffers = new Map<string, string>();
  const shown: string[] = [];
  let refreshes = 0;
  let version = 0;
  connection.onNotification("window/showMessage", ({ message }) => void shown.push(message));
  connection.onRequest((method) => {
    if (method === "workspace/diagnostic/refresh") refreshes++;
    return null;
  });
  connection.listen();
  const request = (method: string, params: object): Promise<any> => connection.sendRequest(method, params);
  const notify = (method: string, params: object) => void connection.sendNotification(method, params);
  const named = (file: string) => ({ uri: pathToFileURL(app.at(file)).href });
  const position = (file: string, part: string) => {
    const [line, column] = locate(buffers.get(file)!, part);
    const before = buffers
      .get(file)!
      .split("\n")
      [line - 1].slice(0, column - 1);
    return { line: line - 1, character: encoding === "utf-8" ? Buffer.byteLength(before) : before.length };
  };
  const ask = (method: string, file: string, part: string) =>
    request(`textDocument/${method}`, { textDocument: named(file), position: position(file, part) });

  const { capabilities } = await request("initialize", {
    processId: process.pid,
    rootUri: named("").uri,
    capabilities: {
      general: { positionEncodings: [encoding] },
      workspace: { diagnostics: { refreshSupport: true } },
      textDocument: { diagnostic: {}, hover: { contentFormat: ["markdown"] } },
    },
  });
  notify("initialized", {});

  const editor: Editor = {
    process: server,
    refreshes: () => refreshes,
    open(file, text = app.read(file)) {
      buffers.set(file, text);
      const textDocument = { ...named(file), languageId: "typescript", version: ++version, text };
      notify("textDocument/didOpen", { textDocument });
    },
    edit(file, from, to) {
      const contentChanges = [{ range: { start: position(file, from), end: position(file, `${from}|`) }, text: to }];
      notify("textDocument/didChange", { textDocument: { ...named(file), version: ++version }, contentChanges });
      buffers.set(file, buffers.get(file)!.replace(from, to));
    },
    close: (file) => notify("textDocument/didClose", { textDocument: named(file) }),
    async errors(file, level) {
      const { items }: { items: Diagnostic[] } = await request("textDocument/diagnostic", {
        textDocument: named(file),
      });
      return items
        .filter(({ severity }) => severity === (level ? 2 : 1))
        .map(({ range: { start, end }, code, source, message }) => {
          const place = `${start.line + 1}:${start.character + 1}-${end.character + 1}`;
          return `${place} ${source === "ts" ? `TS${code}` : source} ${message}`;
        });
    },
    async warnings(...files) {
      for (const file of files) await editor.errors(file);
      return shown;
    },
    hover: async (file, part) => (await ask("hover", file, part))?.contents.value ?? "",
    completions: async (file, part) =>
      (await ask("completion", file, part)).items.map(({ label }: { label: string }) => label),
    async definition(file, part) {
      const [{ uri, range }] = await ask("definition", file, part);
      return `${path.basename(uri)}:${range.start.line + 1}`;
    },
    async hints(file) {
      const range = {
        start: { line: 0, character: 0 },
        end: { line: buffers.get(file)!.split("\n").length, character: 0 },
      };
      const all: InlayHint[] | null = await request("textDocument/inlayHint", { textDocument: named(file), range });
      return (all ?? []).map(({ position: { line, character }, label }) => `${line + 1}:${character + 1} ${label}`);
    },
    async fixes(file, part) {
      const textDocument = named(file);
      const { items }: { items: Diagnostic[] } = await request("textDocument/diagnostic", { textDocument });
      const diagnostics = items.filter(({ range }) => range.start.line === position(file, part).line);
      const all: CodeAction[] | null = await request("textDocument/codeAction", {
        textDocument,
        range: diagnostics[0].range,
        context: { diagnostics },
      });
      const pair = ({ line, character }: Range["start"]) => [line + 1, character + 1];
      return Object.fromEntries(
        (all ?? []).map(({ title, edit }) => {
          const edits = edit!.changes![textDocument.uri].map(({ range, newText }) => ({
            from: pair(range.start),
            to: pair(range.end),
            text: newText,
          }));
          return [title, edited(buffers.get(file)!, edits)];
        }),
      );
    },
    async exit() {
      await connection.sendRequest("shutdown");
      await connection.sendNotification("exit");
      return ended;
    },
  };
  return { ...editor, capabilities, request, ended };
}
