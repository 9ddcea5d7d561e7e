import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { promisify } from "node:util";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { LITERALS, literals } from "../cli/support.ts";
import { descendants, expectEnded } from "../support/descendants.ts";
import { project } from "../support/project.ts";
import { auditEach } from "./support.ts";

const marked = (head: string, body: string, reason: string) => `${head}
/** @literal */
async function check(text: string) { ${body} }
check("a"); // note: check => ${reason}`;

describe("a validator that needs the world outside is unchecked", () => {
  vi.stubEnv("API_KEY", "a");
  const shared = auditEach({
    "write.ts": marked('import fs from "node:fs";', 'fs.writeFileSync("touched", text);', "needs to write a file"),
    "open.ts": marked(
      'import fs from "node:fs";',
      'fs.openSync("touched", "w");',
      "Access to this API has been restricted",
    ),
    "caught.ts": marked(
      'import { mkdirSync } from "node:fs";',
      'try { mkdirSync("touched"); } catch { throw new Error("bad text"); }',
      "needs to write a file",
    ),
    "child.ts": marked(
      'import { execSync } from "node:child_process";',
      'execSync("mkdir touched");',
      "a child process",
    ),
    "secret.ts": marked("", 'if (process.env.API_KEY !== text) throw new Error("wrong key");', "API_KEY"),
    "broken.ts": marked('import { parse } from "missing";', "parse(text);", 'cannot resolve "missing"'),
    "exit.ts": marked("", "process.exit(3);", "process.exit(3)"),
    "absent.ts": `import { z } from "zod";\nz.email().parse("a"); // note: z. => zod is not installed`,
    "boot.ts": `const boot = () => { throw new Error("it ran"); };\nboot();\nglobalThis.app.state = boot();`,
    "set-up.ts": `const known = new Set<string>();
const register = (name: string) => { known.add(name); };
register("a");
/** @literal */
function check(name: string) { if (!known.has(name)) throw new Error("unknown"); }
check("a");
check("b"); // error: "b" => unknown`,
    "registry.ts": marked(
      "const known = new Set<string>();\nexport function register(name: string) { known.add(name); }",
      'if (!known.has(text)) throw new Error("unknown");',
      "rests on known, which the program changes",
    ),
    "limit.ts": marked(
      "let limit = 0;\nexport const configure = (to: number) => { limit = to; };",
      'if (text.length > limit) throw new Error("too long");',
      "rests on limit, which the program changes",
    ),
    "browser.ts": marked(
      'const isColour = (text: string) => { try { return CSS.supports("color", text); } catch { return false; } };',
      'if (!isColour(text)) throw new Error("no colour");',
      "looks for CSS, which Node lacks",
    ),
    "table.ts": `const known = ["b"], seen = new Set<string>();
export const list = () => known.join();
/** @literal */
function check(name: string) { seen.add(name); if (!known.includes(name)) throw new Error("unknown"); }
export const use = () => check("a"); // error: "a" => unknown`,
    // A search of each path through these calls would not end.
    "callbacks.ts": `function hand(visit: () => void, left = 0) { if (left) { ${"hand(visit);".repeat(200)} } }
const known = new Set<string>();
hand(() => known.add("a"));
/** @literal */
function check(name: string) { if (!known.has(name)) throw new Error("unknown"); }
check("a"); // note: check => rests on known`,
    "others.ts": `import { writeFileSync } from "node:fs";
import "./boot.ts";
const start = () => { writeFileSync("touched", ""); throw new Error("it ran"); };
export const started = start();
start();
/** @literal */
function check(text: string) { throw new Error("bad text"); }
check("a"); // error: "a" => bad text`,
  });
  test("and nothing is written", () => expect(existsSync(shared.app.at("touched"))).toBe(false));
});

test("a validator that never ends is unchecked, and fails nothing", () => {
  const app = project({ "main.ts": marked("", "for (;;);", "") });
  const { stdout, status } = literals(app, "audit", "--unchecked", "--timeout", "2000");
  expect(stdout).toMatch(
    /^main\.ts\(4,1\): warning TS99151: its validator did not finish in 2000 ms.*\n0 checked, 0 findings, 1 unchecked\n$/,
  );
  expect(status).toBe(0);
});

test("the network is refused", async () => {
  let connections = 0;
  const server = createServer((socket) => (connections++, socket.destroy())).listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  const app = project({
    "fetch.ts": marked("", `await fetch("http://127.0.0.1:${port}");`, ""),
    "http.ts": marked(
      'import http from "node:http";',
      `await new Promise((done) => http.get("http://127.0.0.1:${port}").on("error", done));`,
      "",
    ),
    "net.ts": marked(
      'import net from "node:net";',
      `await new Promise((done) => net.connect(${port}, "127.0.0.1").on("close", done));`,
      "",
    ),
  });
  const words = [LITERALS, "audit", "--unchecked", "--pretty", "false"];
  const { stdout } = await promisify(execFile)(process.execPath, words, { cwd: app.root }).finally(() =>
    server.close(),
  );
  expect(stdout.match(/\(4,1\): warning TS99151: its validator needs the network/g)).toHaveLength(3);
  expect(connections).toBe(0);
});

test("a validator in a loop does not outlive an audit that is killed", async () => {
  const app = project({ "main.ts": marked("", 'console.error("looping"); for (;;);', "") });
  const audit = spawn(process.execPath, [LITERALS, "audit", "--timeout", "60000"], { cwd: app.root });
  onTestFinished(() => void audit.kill());
  let printed = "";
  audit.stderr.on("data", (chunk) => (printed += chunk));
  await expect.poll(() => printed, { timeout: 30_000 }).toContain("looping");
  const started = descendants(audit.pid!);
  expect(started.length).toBeGreaterThan(1);
  audit.kill("SIGKILL");
  await expectEnded(started);
});
