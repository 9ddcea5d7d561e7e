// The one fixture that all hosts share, and the way to run a host on it.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import path from "node:path";
import { stripVTControlCharacters } from "node:util";
import { expect, inject, onTestFinished } from "vitest";
import { blocksOf } from "../docs/pages.ts";
import { tsconfig, TYPES } from "../support/project.ts";

const TOP = inject("workspace" as never) as string;

/** A file of an installed tool. */
export const tool = (name: string) => path.join(TOP, "node_modules", name);

export const NODE = process.execPath;
export const NEWER_NODE = process.env.NEWER_NODE ?? path.join(import.meta.dirname, "tools/.conda/node/bin/node");
export const BUN = tool(".bin/bun");
export const DENO = tool("deno/deno");
export const LITERALS = path.join(TOP, "projects/node_modules/unplugin-literals/dist/cli.js");

const VALUES = `import "unplugin-literals/use";
import { concat } from "unplugin-literals/macros";
import type { NonZeroU8 } from "unplugin-literals/std";
import type { Duration, Even } from "./types";

const launch: Date = "2024-02-29";
const wait: Duration = "5s";
const even: Even = 4;
const count: NonZeroU8 = 3;
export const summary = [launch.getUTCDate(), wait, even.add(even).value, count.get(), concat("v", 0xff)].join(" ");
`;

/** What the fixture's `summary` is, before and after its definition is edited. */
export const GOOD = "29 5000 8 3 v0xff";
export const EDITED = "29 35 8 3 v0xff";
export const BAD =
  /values\.ts:6:22: "2023-02-30" is not a valid Date: a day in 2023-02 is 01 to 28 \[literals\/invalid\]/;

export const WARNING = /values\.ts:11:22: .*\[literals\/unchecked-cast\]/;

/** Writes a file and loads it at once, with a new query each time. It prints `1 2 3`. */
export const REWRITER = `import { writeFileSync } from "node:fs";
const days = [];
for (const day of [1, 2, 3]) {
  writeFileSync("src/made.ts", '"use literals"; export const day: Date = "2024-01-0' + day + '";');
  days.push((await import("./src/made.ts?" + day)).day.getUTCDate());
}
console.log(...days);`;

/** The block of docs/hosts.md with that name, as a project's file. */
export function recipe(name: string) {
  const block = blocksOf("docs/hosts.md").find(({ text }) => new RegExp(`^(?://|#) ${name}\n`).test(text));
  if (!block) throw new Error(`docs/hosts.md has no ${name}`);
  return { [name]: block.text };
}

/** The arguments of the command in docs/hosts.md that starts with some words. */
export function argumentsOf(start: string) {
  const block = blocksOf("docs/hosts.md").find(({ text }) => text.startsWith(`${start} `));
  if (!block) throw new Error(`docs/hosts.md has no ${start}`);
  return block.text.slice(start.length).replace(/#.*/, "").trim().split(" ");
}

const INHERITED = Object.entries(process.env).filter(
  ([name]) => !/^(?:VITEST|NODE_ENV|FORCE_COLOR|TEST|MODE|DEV|PROD|SSR|BASE_URL)/.test(name),
);
const QUIET = {
  NO_COLOR: "1",
  DO_NOT_TRACK: "1",
  NEXT_TELEMETRY_DISABLED: "1",
  NUXT_TELEMETRY_DISABLED: "1",
  ASTRO_TELEMETRY_DISABLED: "1",
  ASTRO_DISABLE_UPDATE_CHECK: "true",
  DENO_NO_UPDATE_CHECK: "1",
};

function endProcess(pid: number) {
  try {
    process.kill(pid, "SIGKILL");
  } catch {
    // It has ended with its parent.
  }
}

/** A project with the fixture in `src/`, and some more files. */
export function fixture(files: Record<string, string | null> = {}, env: Record<string, string> = {}) {
  const root = mkdtempSync(path.join(TOP, "projects/app-"));
  const at = (name: string) => path.join(root, name);
  const read = (name: string) => readFileSync(at(name), "utf8");
  const write = (name: string, text: string) => {
    mkdirSync(path.dirname(at(name)), { recursive: true });
    writeFileSync(at(name), text);
  };
  const edit = (name: string, from: string, to: string) => {
    expect(read(name)).toContain(from);
    write(
      name,
      read(name).replace(from, () => to),
    );
  };
  const all = {
    "package.json": '{ "type": "module" }',
    "tsconfig.json": tsconfig({}, { include: ["src"] }),
    "src/types.ts": TYPES["types.ts"],
    "src/values.ts": VALUES,
    "src/main.ts": `import { summary } from "./values";\nconsole.log(summary);\n`,
    ...files,
  };
  for (const [name, text] of Object.entries(all)) if (text !== null) write(name, text);

  /** The command lines of the processes that were started in the project, whoever their parent is by now. */
  const processes = () =>
    readdirSync("/proc").flatMap((pid) => {
      try {
        if (!readFileSync(`/proc/${pid}/environ`, "utf8").includes(`PROJECT_UNDER_TEST=${root}\0`)) return [];
        return { pid: Number(pid), command: readFileSync(`/proc/${pid}/cmdline`, "utf8").replaceAll("\0", " ") };
      } catch {
        // It is no process, or has ended.
        return [];
      }
    });
  const expectAllEnded = () => expect.poll(processes, { timeout: 20_000 }).toEqual([]);

  /** Looks for processes from now on. The function that it returns tells how many were seen. */
  function count(pattern: RegExp) {
    const seen = new Set<number>();
    const timer = setInterval(() => {
      for (const { pid, command } of processes()) if (pattern.test(command)) seen.add(pid);
    }, 25);
    onTestFinished(() => clearInterval(timer));
    return () => seen.size;
  }

  function start(program: string, ...args: string[]) {
    const PATH = [path.dirname(program === NEWER_NODE ? program : NODE), process.env.PATH].join(path.delimiter);
    const child = spawn(program, args, {
      cwd: root,
      env: { ...Object.fromEntries(INHERITED), ...QUIET, PATH, PROJECT_UNDER_TEST: root, ...env },
    });
    const closed = once(child, "close");
    let output = "";
    for (const stream of [child.stdout, child.stderr])
      stream.setEncoding("utf8").on("data", (text) => (output += stripVTControlCharacters(text)));
    onTestFinished(() => processes().forEach(({ pid }) => endProcess(pid)));
    return {
      child,
      closed,
      output: () => output,
      /** Waits for some output, and forgets all before it. */
      async prints(part: string | RegExp) {
        await expect.poll(() => output, { timeout: 45_000 }).toMatch(part);
        output = "";
      },
      async stop() {
        child.kill();
        await expectAllEnded();
      },
    };
  }

  /** Runs a host to its end, with which every process must end. */
  async function run(program: string, ...args: string[]) {
    const { closed, output } = start(program, ...args);
    const [status] = await closed;
    await expectAllEnded();
    return { status, output: output() };
  }

  return {
    root,
    at,
    read,
    write,
    edit,
    start,
    run,
    processes,
    count,
    expectAllEnded,
    editDefinition: () => edit("src/types.ts", "? 1000", "? 7"),
    addWarning() {
      const severity = { "unchecked-cast": "warning" };
      write("tsconfig.json", JSON.stringify({ ...JSON.parse(read("tsconfig.json")), literals: { severity } }));
      write("src/values.ts", `${read("src/values.ts")}export const loose = "x" as string & { __brand: "Loose" };\n`);
    },
    spoil: () => edit("src/values.ts", "2024-02-29", "2023-02-30"),
    mend: () => edit("src/values.ts", "2023-02-30", "2024-02-29"),
  };
}

export type Fixture = ReturnType<typeof fixture>;
type Result = Awaited<ReturnType<Fixture["run"]>>;

export const passing = (part: string) => ({ status: 0, output: expect.stringContaining(part) });

export function expectFailure({ status, output }: Result, message: string | RegExp = BAD) {
  expect(output).toMatch(message);
  expect(status).toBeGreaterThan(0);
}

/** The good literals, the macro and a warning, then an edited definition with any cache warm, and a bad literal. */
export async function expectFixture(app: Fixture, run: () => Promise<Result>) {
  app.addWarning();
  const first = await run();
  expect(first).toEqual(passing(GOOD));
  expect(first.output).toMatch(WARNING);
  app.editDefinition();
  expect(await run()).toEqual(passing(EDITED));
  app.spoil();
  expectFailure(await run());
}

/** Runs a second step if the first has passed. */
export const inTurn = (first: () => Promise<Result>, second: () => Promise<Result> | Result) => async () => {
  const result = await first();
  if (result.status !== 0) return result;
  const { status, output } = await second();
  return { status, output: result.output + output };
};

export async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await new Promise((resolve) => server.close(resolve));
  return String(port);
}

/** Waits until a page of a server that the test started has some text. */
export const expectPage = (port: string, page: string, part: string | RegExp) =>
  expect
    .poll(() => fetch(`http://127.0.0.1:${port}${page}`).then((response) => response.text()), {
      timeout: 60_000,
      interval: 300,
    })
    .toMatch(part);
