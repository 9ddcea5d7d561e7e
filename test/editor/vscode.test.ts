import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import path from "node:path";
import { strToU8, zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { LITERALS } from "../cli/support.ts";
import { describeWithTools, isAvailable, template } from "../components/templates.ts";
import { describeInBrowser } from "../support/browser.ts";
import { descendants } from "../support/descendants.ts";
import { TYPES } from "../support/project.ts";
import { CODE_SERVER, startCodeServer, windowOf } from "./code-server.ts";

const WAIT = { timeout: 60_000 };
const SLOW = { timeout: 240_000 };
const SCREEN = { viewport: { width: 1400, height: 900 } };
const MAIN = `"use literals";
import type { Duration, Port } from "./types.ts";
export const port: Port = 8080;
export const wait: Duration = "5m";
`;
const INVALID = "70000 is not a valid Port: a port is 1 to 65535 [literals/invalid]";
const react = (files = {}) => template("react", { "src/types.ts": TYPES["types.ts"], "src/port.ts": MAIN, ...files });

test("literals vscode says where the extension is when it finds no editor", () => {
  const { status, stderr } = spawnSync(process.execPath, [LITERALS, "vscode", "no-such-editor"], { encoding: "utf8" });
  expect(status).toBe(1);
  expect(stderr).toContain("The command 'no-such-editor' was not found.");
  expect(readFileSync(/choose (.+)/.exec(stderr)![1], "latin1")).toMatch(/^PK/);
});

describe.skipIf(!isAvailable("VS Code", !!CODE_SERVER, "code-server is not on PATH, nor in EDITORS"))("VS Code", () =>
  describeWithTools("on Vite's React template", () =>
    describeInBrowser("in a window", (open) => {
      test("the bundled tsserver: errors, hints, hover, a quick fix and go to definition", SLOW, async () => {
        const { page } = await open((await startCodeServer(react(), "src/port.ts")).url, SCREEN);
        const window = windowOf(page);
        await expect.poll(window.text, WAIT).toMatch(/"5m"\s*= 300000/);
        await window.command(">View: Focus Problems");
        await window.at("3:27", 4, "70000");
        await expect.poll(window.problems, WAIT).toContain(INVALID);
        expect(await window.problems()).not.toContain("not assignable");
        await expect.poll(window.redLines, WAIT).toBe(1);

        await window.at("3:28");
        await page.keyboard.press("Control+.");
        await page.getByText("Mark as a bad Port on purpose").waitFor(WAIT);
        await page.keyboard.press("Enter");
        await expect.poll(window.text, WAIT).toContain("70000 as unknown as Port;");
        await expect.poll(window.redLines, WAIT).toBe(0);

        await window.at("4:33");
        await window.command(">Show or Focus Hover");
        await expect.poll(window.hover, WAIT).toContain("(literal) Duration = 300000");
        await page.keyboard.press("F12");
        await expect.poll(window.tab, WAIT).toContain("types.ts");
      });

      test("a workspace that is not trusted runs nothing of the project", SLOW, async () => {
        const { url, pid } = await startCodeServer(react(), "src/port.ts", { trusted: false });
        const window = windowOf((await open(url, SCREEN)).page);
        await expect.poll(window.text, WAIT).toContain("8080");
        await window.command(">View: Focus Problems");
        await expect.poll(window.problems, WAIT).toContain("Type 'number' is not assignable to type 'Port'");
        const commands = descendants(pid).map(({ command }) => command);
        expect(commands.join("\n")).toContain("tsserver");
        expect(commands.join("\n")).not.toContain("unplugin-literals");
      });

      test("TypeScript 7's server, behind a stand-in for its extension", SLOW, async () => {
        const app = react();
        const manifest = { publisher: "TypeScriptTeam", name: "native-preview", version: "1.0.0", main: "main.cjs" };
        const files = {
          "extension/package.json": strToU8(
            JSON.stringify({ ...manifest, engines: { vscode: "^1.100.0" }, activationEvents: [] }),
          ),
          "extension/main.cjs": readFileSync(path.join(import.meta.dirname, "typescript-7-stand-in.cjs")),
        };
        app.write("stand-in.vsix", zipSync(files));
        const settings = { "js/ts.experimental.useTsgo": true };
        const { url } = await startCodeServer(app, "src/port.ts", { settings, beside: [app.at("stand-in.vsix")] });
        const window = windowOf((await open(url, SCREEN)).page);
        await expect.poll(window.text, WAIT).toContain("8080");
        await window.command(">View: Focus Problems");
        await window.at("3:27", 4, "70000");
        await expect.poll(window.problems, WAIT).toContain(`7: ${INVALID}`);
        expect(await window.problems()).not.toContain("not assignable");
        await window.at("3:27", 5, "80");
        await expect.poll(window.problems, WAIT).toBe("");
      });
    }),
  ),
);
