// Stands in for TypeScript 7's VS Code extension, which no package registry has. It runs the real server, pulls the
// diagnostics of each open file, and offers `registerLspMiddleware` as `typescript/vscode` declares it.
const { spawn } = require("node:child_process");
const { realpathSync } = require("node:fs");
const { createRequire } = require("node:module");
const path = require("node:path");
const vscode = require("vscode");

exports.activate = async () => {
  const root = vscode.workspace.workspaceFolders[0].uri;
  const fromPackage = createRequire(
    realpathSync(path.join(root.fsPath, "node_modules/unplugin-literals/package.json")),
  );
  const { createMessageConnection } = fromPackage("vscode-languageserver-protocol/node");
  const tsc = path.join(root.fsPath, "node_modules/typescript/bin/tsc");
  const server = spawn(process.execPath, [tsc, "--lsp", "--stdio"]);
  const connection = createMessageConnection(server.stdout, server.stdin);
  connection.onRequest(() => null);
  connection.listen();
  await connection.sendRequest("initialize", { processId: process.pid, rootUri: root.toString(), capabilities: {} });
  await connection.sendNotification("initialized", {});

  const transformers = new Map();
  const problems = vscode.languages.createDiagnosticCollection();
  const pull = async (document) => {
    if (document.languageId !== "typescript") return;
    const textDocument = { uri: document.uri.toString() };
    const opened = { ...textDocument, languageId: "typescript", version: document.version, text: document.getText() };
    await connection.sendNotification("textDocument/didOpen", { textDocument: opened });
    const own = await connection.sendRequest("textDocument/diagnostic", { textDocument });
    const { items } = await transformers.get("textDocument/diagnostic")(own, { params: { textDocument } });
    const rangeOf = ({ start, end }) => new vscode.Range(start.line, start.character, end.line, end.character);
    if (document.version === opened.version)
      problems.set(
        document.uri,
        items.map(({ range, message }) => new vscode.Diagnostic(rangeOf(range), `7: ${message}`)),
      );
  };
  return {
    registerLspMiddleware(method, transformer) {
      transformers.set(method, transformer);
      if (method !== "textDocument/diagnostic") return { dispose() {} };
      vscode.workspace.textDocuments.forEach(pull);
      return vscode.workspace.onDidChangeTextDocument(({ document }) => pull(document));
    },
  };
};
