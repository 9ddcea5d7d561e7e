import path from "node:path";
import { pathToFileURL } from "node:url";
import type { ExtensionAPI } from "typescript/vscode";
import * as vscode from "vscode";
import { memo } from "../../../model/memo.ts";
import type { Middleware } from "../lsp/middleware.ts";
import { findInCopy } from "./find-copy.ts";

const EXTENSION = "TypeScriptTeam.native-preview";
const FEATURES = ["diagnostic", "hover", "definition", "inlayHint", "codeAction"] as const;

/** Amends the answers of TypeScript 7's extension, once that is installed. Each copy of the package serves its own files. */
export function serveTypeScript7(): vscode.Disposable {
  const copies = new Map<string, Promise<Middleware>>();
  const registrations: vscode.Disposable[] = [];
  let connected = false;

  const amend = async (
    method: string,
    result: unknown,
    params: { textDocument: { uri: string } },
  ): Promise<unknown> => {
    const uri = vscode.Uri.parse(params.textDocument.uri);
    const root = uri.scheme === "file" && vscode.workspace.getWorkspaceFolder(uri)?.uri.fsPath;
    const entry = root && findInCopy(path.dirname(uri.fsPath), "editor-middleware.js");
    return entry ? (await memo(copies, entry, () => load(entry, root))).amend(method, result, params) : result;
  };

  const connect = async (): Promise<void> => {
    const extension = vscode.extensions.getExtension<Partial<ExtensionAPI> | undefined>(EXTENSION);
    if (!extension || connected) return;
    connected = true;
    const api = await extension.activate();
    if (!api?.registerLspMiddleware)
      return warn("unplugin-literals needs a newer version of the TypeScript 7 extension.");
    for (const feature of FEATURES) {
      const method = `textDocument/${feature}` as const;
      registrations.push(api.registerLspMiddleware(method, (own, { params }) => amend(method, own, params) as never));
    }
  };

  registrations.push(vscode.extensions.onDidChange(connect));
  void connect();
  return new vscode.Disposable(() => {
    for (const each of registrations) each.dispose();
    for (const copy of copies.values()) void copy.then((middleware) => middleware.close());
  });
}

const warn = (message: string): void => void vscode.window.showWarningMessage(message);

async function load(entry: string, root: string): Promise<Middleware> {
  const { createMiddleware } = (await import(pathToFileURL(entry).href)) as typeof import("../lsp/middleware.ts");
  const documents = (): Map<string, string> =>
    new Map(
      vscode.workspace.textDocuments
        .filter(({ uri }) => uri.scheme === "file")
        .map((document) => [document.uri.toString(), document.getText()]),
    );
  return createMiddleware({ root, documents, warn });
}
