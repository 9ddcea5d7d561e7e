import { spawn } from "node:child_process";
import path from "node:path";
import { createInterface } from "node:readline";
import type ts from "typescript5";
import { type Project, REPO } from "../support/project.ts";
import { type Editor, edited, locate, supervise } from "./support.ts";

type Diagnostic = ts.server.protocol.Diagnostic;

/** The real tsserver of TypeScript 5 or 6. The probe location is how an editor finds a project's own plugins. */
export function tsserver(version: number, app: Project, ...more: string[]) {
  const script = path.join(REPO, `node_modules/typescript${version}/lib/tsserver.js`);
  const words = ["--disableAutomaticTypingAcquisition", "--pluginProbeLocations", app.root, ...more];
  const server = spawn(process.execPath, [script, ...words], { stdio: ["pipe", "pipe", "inherit"] });
  const ended = supervise(server);
  const waiting = new Map<number, (response: ts.server.protocol.Response) => void>();
  const buffers = new Map<string, string>();
  let seq = 0;
  let refreshes = 0;
  createInterface(server.stdout).on("line", (line) => {
    const message = line.startsWith("{") ? JSON.parse(line) : {};
    if (message.type === "response") waiting.get(message.request_seq)?.(message);
    if (message.event === "projectsUpdatedInBackground") refreshes++;
  });
  const send = (command: string, args?: object) =>
    void server.stdin.write(`${JSON.stringify({ seq: ++seq, type: "request", command, arguments: args })}\n`);
  const request = async (command: string, args?: object) => {
    send(command, args);
    const { success, message, body } = await new Promise<ts.server.protocol.Response>((done) => waiting.set(seq, done));
    if (!success && message !== "No content available.") throw new Error(message);
    return body;
  };
  const at = (file: string, part: string) => {
    const [line, offset] = locate(buffers.get(file)!, part);
    return { file: app.at(file), line, offset };
  };
  const diagnostics = async (file: string, category: string) => {
    const all: Diagnostic[] = await request("semanticDiagnosticsSync", { file: app.at(file) });
    return all.filter((each) => each.category === category);
  };

  const editor: Editor = {
    process: server,
    refreshes: () => refreshes,
    open(file, text = app.read(file)) {
      buffers.set(file, text);
      send("open", { file: app.at(file), fileContent: text, projectRootPath: app.root });
    },
    edit(file, from, to) {
      const end = at(file, `${from}|`);
      send("change", { ...at(file, from), endLine: end.line, endOffset: end.offset, insertString: to });
      buffers.set(file, buffers.get(file)!.replace(from, to));
    },
    close: (file) => send("close", { file: app.at(file) }),
    errors: async (file, level) =>
      (await diagnostics(file, level ?? "error")).map(
        ({ start, end, code, source, text }) =>
          `${start.line}:${start.offset}-${end.offset} ${source ?? `TS${code}`} ${text}`,
      ),
    warnings: async (...files) =>
      (await Promise.all(files.map((file) => diagnostics(file, "warning")))).flat().map(({ text }) => text),
    async hover(file, part) {
      const info = await request("quickinfo", at(file, part));
      return info ? `${info.displayString}\n${info.documentation}` : "";
    },
    completions: async (file, part) =>
      (await request("completionInfo", at(file, part))).entries.map(({ name }: { name: string }) => name),
    async definition(file, part) {
      const [found] = await request("definition", at(file, part));
      return `${path.basename(found.file)}:${found.start.line}`;
    },
    async hints(file) {
      const all = await request("provideInlayHints", {
        file: app.at(file),
        start: 0,
        length: buffers.get(file)!.length,
      });
      return all.map(
        ({ position, text }: ts.server.protocol.InlayHintItem) => `${position.line}:${position.offset} ${text}`,
      );
    },
    async fixes(file, part) {
      // As VS Code does, it asks only about the errors that the server says it can fix.
      const supported: string[] = await request("getSupportedCodeFixes", undefined);
      const found: Record<string, string> = {};
      for (const { start, end, code } of await diagnostics(file, "error")) {
        if (start.line !== at(file, part).line || !supported.includes(String(code))) continue;
        const span = { startLine: start.line, startOffset: start.offset, endLine: end.line, endOffset: end.offset };
        const all: ts.server.protocol.CodeFixAction[] = await request("getCodeFixes", {
          file: app.at(file),
          ...span,
          errorCodes: [code],
        });
        for (const { description, changes } of all.filter(({ fixName }) => fixName === "literals")) {
          const edits = changes[0].textChanges.map((edit) => ({
            from: [edit.start.line, edit.start.offset],
            to: [edit.end.line, edit.end.offset],
            text: edit.newText,
          }));
          found[description] = edited(buffers.get(file)!, edits);
        }
      }
      return found;
    },
    exit() {
      send("exit");
      return ended;
    },
  };
  return { ...editor, request, send };
}
