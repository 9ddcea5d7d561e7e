import { accessSync, constants } from "node:fs";
import path from "node:path";
import { type Browser, type BrowserContextOptions, chromium } from "playwright-core";
import { afterAll, beforeAll, describe, onTestFinished } from "vitest";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome.exe"];
const MISSING = "no Chromium is on PATH, and CHROMIUM does not name one";

// Chromium otherwise calls home at every start.
const OFFLINE = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"];

function isExecutable(file: string) {
  try {
    accessSync(file, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

/** A `CHROMIUM` that names no browser is returned all the same, so that a typo fails and does not skip. */
function findChromium() {
  const folders = (process.env.PATH ?? "").split(path.delimiter).filter(Boolean);
  const candidates = NAMES.flatMap((name) => folders.map((folder) => path.join(folder, name)));
  return process.env.CHROMIUM || candidates.find(isExecutable);
}

/** Opens a page, closed when the test ends, and records its uncaught errors and the addresses that it asks for. */
async function openPage(browser: Browser, url: string, options?: BrowserContextOptions) {
  const page = await browser.newPage(options);
  onTestFinished(() => page.context().close());
  const errors: string[] = [];
  const requests: string[] = [];
  page.on("pageerror", (error) => errors.push(error.message));
  page.on("request", (request) => requests.push(request.url()));
  page.setDefaultTimeout(120_000);
  await page.goto(url);
  return { page, errors, requests };
}

type Open = (url: string, options?: BrowserContextOptions) => ReturnType<typeof openPage>;

/** A suite that shares one Chromium. Without one it is skipped aloud, or fails when `REQUIRE_BROWSER` is set. */
export function describeInBrowser(name: string, suite: (open: Open) => void) {
  const executablePath = findChromium();
  const skip = !executablePath && !process.env.REQUIRE_BROWSER;
  // Written past the console, which a reporter may silence.
  if (skip) process.stderr.write(`Skipped the browser tests of ${name}: ${MISSING}.\n`);
  describe.skipIf(skip)(name, () => {
    let browser: Browser | undefined;
    beforeAll(async () => {
      if (!executablePath) throw new Error(`REQUIRE_BROWSER is set, but ${MISSING}`);
      browser = await chromium.launch({ executablePath, args: [...OFFLINE, "--disable-gpu"] });
    });
    afterAll(() => browser?.close());
    suite((url, options) => openPage(browser!, url, options));
  });
}
