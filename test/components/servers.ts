import { spawn } from "node:child_process";
import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";
import type { Page } from "playwright-core";
import { expect, onTestFinished } from "vitest";
import type { Project } from "../support/project.ts";

export const VITE = "node_modules/vite/bin/vite.js";
export const WAIT = { timeout: 45_000 };

/** Runs a script of a project that serves on loopback, until the test ends. Gives its address once it answers. */
export async function serve(app: Project, script: string, ...words: string[]) {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const port = String((probe.address() as AddressInfo).port);
  await new Promise((resolve) => probe.close(resolve));
  const { NODE_ENV: _, VITEST: __, ...inherited } = process.env;
  const env = { ...inherited, HOST: "127.0.0.1", PORT: port };
  const flags = script === VITE ? ["--host", "127.0.0.1", "--port", port] : [];
  const server = spawn(process.execPath, [script, ...words, ...flags], { cwd: app.root, env, stdio: "ignore" });
  const ended = once(server, "exit");
  onTestFinished(async () => void (server.kill(), await ended));
  const url = `http://127.0.0.1:${port}/`;
  await expect.poll(() => fetch(url).then(({ status }) => status), WAIT).toBe(200);
  return url;
}

/** The paragraphs of a page. */
export const linesOf = (page: Page) => () => page.locator("p").allInnerTexts();
