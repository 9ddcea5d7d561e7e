import * as vscode from "vscode";
import type { ValueHint } from "../protocol.ts";
import { HINTS_REQUEST } from "./hints-request.ts";
import { LANGUAGES } from "./manifest.ts";
import { serveTypeScript7 } from "./typescript-7.ts";

/** VS Code's entry. The manifest keeps it, and the tsserver plugin, from loading in a workspace that is not trusted. */
export function activate({ subscriptions }: vscode.ExtensionContext): void {
  if (!vscode.workspace.isTrusted) return;
  subscriptions.push(...serveHints(), serveTypeScript7());
}

/** VS Code asks tsserver for hints only when one of TypeScript's own kinds is turned on, and none is by default. */
function serveHints(): vscode.Disposable[] {
  const changed = new vscode.EventEmitter<void>();
  const provider: vscode.InlayHintsProvider = {
    onDidChangeInlayHints: changed.event,
    async provideInlayHints(document, range) {
      if (!vscode.extensions.getExtension("vscode.typescript-language-features")?.isActive) return [];
      // The command is missing while TypeScript 7 stands in for tsserver.
      if (!(await vscode.commands.getCommands(true)).includes("typescript.tsserverRequest")) return [];
      const response = await vscode.commands.executeCommand<{ body?: ValueHint[] } | undefined>(
        "typescript.tsserverRequest",
        HINTS_REQUEST,
        { file: document.uri.fsPath },
      );
      return (response?.body ?? [])
        .map(({ offset, label }) => new vscode.InlayHint(document.positionAt(offset), label))
        .filter(({ position }) => range.contains(position))
        .map((hint) => Object.assign(hint, { paddingLeft: true }));
    },
  };
  return [
    changed,
    vscode.languages.registerInlayHintsProvider(
      LANGUAGES.map((language) => ({ language, scheme: "file" })),
      provider,
    ),
    // A value can change with a definition in another file, and tsserver may not have been ready before.
    vscode.languages.onDidChangeDiagnostics(() => changed.fire()),
    vscode.window.onDidChangeActiveTextEditor(() => changed.fire()),
    vscode.workspace.onDidSaveTextDocument(() => changed.fire()),
  ];
}
