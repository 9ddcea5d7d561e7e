// The dev server runs what it is sent, so these are its guards.
import { existsSync, mkdirSync, readdirSync } from "node:fs";
import { request } from "node:http";
import { text } from "node:stream/consumers";
import { expect, test } from "vitest";
import { copyOfPlayground, node, start } from "./support.ts";

const MAIN = "examples/port.ts";
const draft = (files: object, main = MAIN) => JSON.stringify({ main, files });
const GOOD = draft({ [MAIN]: '"use literals"; export const big: bigint = 0x10;' });

test("it runs a draft for its own page alone, and Ctrl+C leaves no temporary file", async () => {
  const copy = copyOfPlayground();
  const temporary = copy.at("../tmp");
  mkdirSync(temporary);
  const { url, stop } = await start("dev", copy.root, { TMPDIR: temporary });
  const { origin, port } = new URL(url);
  const post = (body: string, headers: Record<string, string> = { origin }, method = "POST") =>
    new Promise<{ status?: number; body: string }>((resolve, reject) =>
      request(`${url}@run`, { method, headers }, async (response) =>
        resolve({ status: response.statusCode, body: await text(response) }),
      )
        .on("error", reject)
        .end(body),
    );
  const scratches = () => readdirSync(temporary).filter((name) => name.startsWith("literals-playground-"));

  const strangers: Record<string, string>[] = [
    {},
    { origin: "null" },
    { origin: "https://other.example" },
    { origin: "http://127.0.0.1:1" },
    { origin: `http://other.example:${port}`, host: `other.example:${port}` },
  ];
  for (const headers of strangers) expect((await post(GOOD, headers)).status).toBe(403);
  expect((await post("", { origin }, "GET")).status).toBe(405);
  expect((await post(draft({ [MAIN]: " ".repeat(300_000) }))).status).toBe(413);
  const others = ["../stray.ts", "examples/../../stray.ts", "tsconfig.json"].map((name) => ({
    [MAIN]: "",
    [name]: "",
  }));
  for (const body of ["{", "null", draft({}), draft({ [MAIN]: 1 }), ...others.map((files) => draft(files))])
    expect((await post(body)).status, body).toBe(400);
  expect([scratches(), existsSync(`${temporary}/stray.ts`)]).toEqual([[], false]);

  const { headers } = await fetch(url, { headers: { origin: "http://localhost:1" } });
  expect(headers.get("access-control-allow-origin")).toBe(null);
  expect(headers.get("content-security-policy")).toBe("frame-ancestors 'none'");

  const { problems, output } = JSON.parse((await post(GOOD)).body);
  expect([problems, output.bundle.code]).toEqual([[], expect.stringContaining("big = 16n")]);
  expect(scratches()).toHaveLength(1);
  expect(await stop("SIGINT")).toBe("SIGINT");
  expect(scratches()).toEqual([]);
});

test("it refuses a host other than loopback", () => {
  // Only the config is resolved, so nothing listens if the guard is gone.
  const script = `import { resolveConfig } from "vite";
    for (const host of [undefined, "localhost", "::1", true, "0.0.0.0"])
      await resolveConfig({ server: { host } }, "serve").then(() => console.log("starts"), (error) => console.log(error.message));`;
  const refused = "The playground runs the code that is typed into it, so it listens on loopback only.";
  const { stdout } = node(["--input-type=module", "-e", script], copyOfPlayground().root);
  expect(stdout.trim().split("\n")).toEqual(["starts", "starts", "starts", refused, refused]);
});
