import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import type { Page } from "playwright-core";
import { expect, onTestFinished } from "vitest";
import { descendants } from "../support/descendants.ts";
import type { Project } from "../support/project.ts";
import { findEditor, homeAt } from "./programs.ts";

export const CODE_SERVER = findEditor("code-server");

const QUIET = {
  "telemetry.telemetryLevel": "off",
  "update.mode": "none",
  "extensions.autoCheckUpdates": false,
  "extensions.autoUpdate": false,
  "extensions.ignoreRecommendations": true,
  "workbench.enableExperiments": false,
  "workbench.startupEditor": "none",
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "chat.disableAIFeatures": true,
  "typescript.disableAutomaticTypeAcquisition": true,
  "npm.fetchOnlinePackageInfo": false,
  "json.schemaDownload.enable": false,
  "security.workspace.trust.startupPrompt": "never",
  "files.autoSave": "off",
  "editor.quickSuggestions": { other: false },
};

/** Installs the extension as a user does, and starts VS Code on loopback. Gives the address at which `file` is open. */
export async function startCodeServer(
  app: Project,
  file: string,
  { trusted = true, settings = {}, beside = [] as string[] } = {},
) {
  // With no gallery, it asks no marketplace.
  const env = { ...homeAt(app.at("../home"), CODE_SERVER!), EXTENSIONS_GALLERY: "{}" };
  app.write("../home/DATA/code-server/User/settings.json", JSON.stringify({ ...QUIET, ...settings }));
  const literals = [
    app.at("node_modules/unplugin-literals/dist/cli.js"),
    "vscode",
    CODE_SERVER!,
    ...beside.map((vsix) => `--install-extension=${vsix}`),
  ];
  const installed = spawnSync(process.execPath, literals, { cwd: app.root, env, encoding: "utf8" });
  expect(installed).toMatchObject({ status: 0, stdout: expect.stringContaining("successfully installed") });

  const words = [
    "--auth=none",
    "--bind-addr=127.0.0.1:0",
    "--disable-telemetry",
    "--disable-update-check",
    "--disable-proxy",
  ];
  const server = spawn(CODE_SERVER!, [...words, ...(trusted ? ["--disable-workspace-trust"] : [])], { env });
  onTestFinished(async () => {
    const started = descendants(server.pid!);
    server.kill("SIGKILL");
    // It keeps the extension host for a browser that may come back.
    for (const { pid } of started) spawnSync("kill", ["-KILL", String(pid)]);
    await once(server, "exit");
  });
  let printed = "";
  server.stdout.on("data", (chunk) => (printed += chunk));
  await expect.poll(() => printed, { timeout: 60_000 }).toContain("listening on http");
  const host = /listening on http:\/\/([\d.:]+)/.exec(printed)![1];
  const payload = JSON.stringify([["openFile", `vscode-remote://${host}${app.at(file)}`]]);
  return { url: `http://${host}/?${new URLSearchParams({ folder: app.root, payload })}`, pid: server.pid! };
}

/** What a user does and sees in the window. */
export function windowOf(page: Page) {
  const shown = async (selector: string) =>
    (await page.locator(selector).allInnerTexts()).join("\n").replaceAll("\u00a0", " ");
  const command = async (words: string) => {
    await page.keyboard.press("F1");
    await page.locator(".quick-input-box input").fill(words);
    await page.locator(".quick-input-list .monaco-list-row").first().waitFor();
    await page.keyboard.press("Enter");
    await page.locator(".quick-input-widget").waitFor({ state: "hidden" });
  };
  return {
    command,
    text: () => shown(".editor-instance .view-line"),
    problems: () => shown(".markers-panel .marker-message-line"),
    redLines: () => page.locator(".editor-instance .squiggly-error").count(),
    hover: () => shown(".monaco-hover:visible"),
    tab: () => shown(".tab.active"),
    /** Puts the cursor at `line:column`, and types over so many characters. */
    async at(position: string, length = 0, text = "") {
      await command(`:${position}`);
      for (let count = 0; count < length; count++) await page.keyboard.press("Shift+ArrowRight");
      if (text) await page.keyboard.insertText(text);
    },
  };
}
