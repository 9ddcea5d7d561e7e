import assert from "node:assert/strict";
import path from "node:path";
import { createJiti } from "jiti";
import { OURS, printed, viteBuild } from "./builds.mjs";
import { interleaved, RUNS } from "./measure.mjs";
import { CLI, removeAtExit, REPO } from "./project.mjs";
import { memoryRow, timeRow } from "./table.mjs";

const jiti = createJiti(import.meta.url, { fsCache: false });
const { corpus } = await jiti.import("../support/corpora.ts");
const { PLANTS } = await jiti.import("../corpora/plants.ts");

export const TSC = path.join(REPO, "node_modules/typescript/bin/tsc");

// Short runs vary more, so they get more rounds. Those with `codes` have type errors of their own.
const CORPORA = [
  { title: "TanStack Query's core", name: "@tanstack/query-core", rounds: 3 },
  // RxJS re-exports types without `type`, which a compiler that sees one file at a time cannot remove.
  { title: "RxJS", name: "rxjs", rounds: 3, codes: [2], rolldownOptions: { shimMissingExports: true } },
  { title: "Zod", name: "zod" },
  { title: "Zod with its tests", name: "zod", tests: true, codes: [2] },
  { title: "Effect", name: "effect3", codes: [2] },
].filter(({ name }) => name.includes(process.env.CORPUS ?? ""));

/** A corpus with a definition and some literals to convert, as in a project that uses the plugin. */
export function planted(name, tests = false) {
  const project = corpus(name, { tests });
  removeAtExit(project.root);
  project.plant(PLANTS[name].good);
  return project;
}

const measured = new Map();

/** The commands that make sense on a corpus, by name. */
function commandsFor({ name, tests, codes, rolldownOptions }) {
  const cwd = planted(name, tests).root;
  const verifyCheck = ({ stdout, stderr }) => {
    assert.equal(stderr, "");
    assert.doesNotMatch(stdout, /Duration/);
  };
  return {
    // tsc rejects the planted literals.
    tsc: { cwd, args: [TSC], codes: [1, 2], verify: ({ stdout }) => assert.match(stdout, /Duration/) },
    check: { cwd, args: [CLI, "check"], codes, verify: verifyCheck },
    audit: {
      cwd,
      args: [CLI, "audit"],
      codes: [0, 2],
      verify: ({ stdout, stderr }) => assert.match(stdout + stderr, /\d checked/),
    },
    plain: viteBuild(cwd, undefined, rolldownOptions),
    vite: {
      ...viteBuild(cwd, OURS, rolldownOptions),
      verify: () => assert.deepEqual(printed({ cwd }).trimEnd().split("\n"), PLANTS[name].prints),
    },
  };
}

/** Each corpus with the figures of the named commands. Sections share them, as tsc alone takes long on the largest. */
async function* figures(names, corpora = CORPORA) {
  for (const each of corpora) {
    if (!measured.has(each)) measured.set(each, { commands: commandsFor(each), known: {} });
    const { commands, known } = measured.get(each);
    const missing = names.filter((name) => !known[name]).map((name) => [name, commands[name]]);
    Object.assign(known, await interleaved(Object.fromEntries(missing), (each.rounds ?? 1) * RUNS));
    yield { title: each.title, ...known };
  }
}

export async function* check() {
  for await (const each of figures(["check", "tsc"])) yield timeRow(each.title, each.check, each.tsc, 2);
}

export async function* audit() {
  for await (const each of figures(["audit", "tsc"])) yield timeRow(each.title, each.audit, each.tsc, 2);
}

export async function* memory() {
  for await (const each of figures(["check", "tsc"])) yield memoryRow(each.title, each.check, each.tsc, 2);
}

export async function* build() {
  // The bundle is the same with and without the tests.
  const bundled = CORPORA.filter(({ tests }) => !tests);
  for await (const { title, vite, plain, tsc } of figures(["vite", "plain", "tsc"], bundled))
    yield timeRow(title, vite, { wall: plain.wall + tsc.wall, cpu: plain.cpu + tsc.cpu }, 1.2);
}
