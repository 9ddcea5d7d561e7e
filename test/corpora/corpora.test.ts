import { createEngine } from "unplugin-literals/api";
import { describe, expect, onTestFinished, test } from "vitest";
import { run, TSC } from "../cli/support.ts";
import { bundle, failure } from "../support/bundlers.ts";
import { corpus } from "../support/corpora.ts";
import { countedCheck } from "../support/round-trips.ts";
import { PLANTS } from "./plants.ts";

// In `for (const pattern of bag.patterns ?? [])`, the right side takes the left side's type.
const ZOD_CONVERSIONS = [
  { file: "src/v4/core/json-schema-processors.ts", at: "125:41", raw: "[]", type: "Set<RegExp>", code: "new Set()" },
];

// These import packages that are not installed, so the types of some literals are lost. `literals check` leaves that
// to TypeScript's error at the import.
const ZOD_UNRESOLVED = {
  "src/v3/benchmarks/datetime.ts": 9,
  "src/v3/benchmarks/discriminatedUnion.ts": 12,
  "src/v3/benchmarks/ipv4.ts": 11,
  "src/v3/benchmarks/object.ts": 15,
  "src/v3/benchmarks/primitives.ts": 32,
  "src/v3/benchmarks/realworld.ts": 3,
  "src/v3/benchmarks/string.ts": 10,
  "src/v3/benchmarks/union.ts": 12,
  "src/v4/classic/tests/redos.test.ts": 1,
  "src/v4/classic/tests/to-json-schema.test.ts": 1,
  "src/v4/core/tests/polyfill-collision.test.ts": 2,
  "src/v4/core/tests/treeshake.test.ts": 1,
};

// `budget` is for round trips to the checker, and is about 1.25 times the measured count.
const CASES = [
  { title: "query-core", name: "@tanstack/query-core", budget: 1000 },
  // RxJS re-exports types without `type`, which a compiler that sees one file at a time cannot remove.
  { title: "rxjs", name: "rxjs", budget: 800, shimMissingExports: true },
  { title: "zod", name: "zod", budget: 5000, ownConversions: ZOD_CONVERSIONS },
  {
    title: "zod with its tests",
    name: "zod",
    tests: true,
    budget: 29_000,
    ownConversions: ZOD_CONVERSIONS,
    unresolved: ZOD_UNRESOLVED,
  },
  { title: "effect", name: "effect3", budget: 16_500, large: true },
];

const GOOD = /"\d+s"/g;
const BAD = /"\d+ days"/g;
const complaint = (raw) => `${raw} is not a valid Duration: write a duration in seconds [literals/invalid]`;

/** A constructor call is emitted in brackets. */
const inPlace = (code) => (code.startsWith("new ") ? `(${code})` : code);

/** Plants the texts, and gives the literals in them that match `pattern`. */
function plant(project, texts, pattern) {
  project.plant(texts);
  return Object.entries(texts).flatMap(([file, text]) => {
    const whole = project.read(file);
    return [...text.matchAll(pattern)].map(({ 0: raw, index }) => {
      const lines = whole.slice(0, whole.length - text.length + index).split("\n");
      return { file, at: `${lines.length}:${lines.at(-1).length + 1}`, raw };
    });
  });
}

/** Each error of tsc's output, with its indented lines. */
const errorsIn = (output) => output.match(/^\S.*\n(?: .*\n)*/gm) ?? [];

describe.for(CASES)("$title", { timeout: 300_000 }, (settings) => {
  const { name, tests = false, budget, shimMissingExports = false, ownConversions = [], unresolved = {} } = settings;
  const { good, bad, prints } = PLANTS[name];
  const open = () => {
    const project = corpus(name, { tests });
    onTestFinished(project.remove);
    return project;
  };
  const shim = { name: "shim", config: () => ({ build: { rolldownOptions: { shimMissingExports } } }) };
  const build = { entry: "src/main.ts", plugins: (ours) => [ours, shim] };

  test("literals check gives tsc's errors and the planted ones, within its round trips", () => {
    const project = open();
    const theirs = errorsIn(run(project, TSC).stdout);
    project.plant(good);
    const planted = plant(project, bad, BAD).map(
      ({ file, at, raw }) =>
        `${file}(${at.replace(":", ",")}): error TS99001: ${complaint(raw)}\n` +
        `  Duration is defined at ${Object.keys(good)[0]}:4:14\n`,
    );
    expect(planted).toHaveLength(4);

    const { stdout, stderr, status, roundTrips } = countedCheck(project);
    expect({ stderr, status }).toEqual({ stderr: "", status: 2 });
    const errors = errorsIn(stdout);
    expect(errors.filter((error) => !planted.includes(error))).toEqual(theirs);
    expect(errors.filter((error) => planted.includes(error)).toSorted()).toEqual(planted.toSorted());
    expect(roundTrips).toBeLessThanOrEqual(budget);
  });

  test("nothing else is rewritten or refused", async () => {
    const project = open();
    const planted = plant(project, good, GOOD).map((literal) => ({
      ...literal,
      type: "Duration",
      code: String(parseInt(literal.raw.slice(1)) * 1000),
    }));
    expect(planted.length).toBeGreaterThan(4);
    const engine = createEngine({ root: project.root });
    onTestFinished(() => engine.close());
    const results = await Promise.all(project.files().map(async (file) => [file, await engine.transform(file)]));

    const refused = results.flatMap(([file, { diagnostics }]) => diagnostics.map(({ code }) => `${file} ${code}`));
    expect(refused).toEqual(
      Object.entries(unresolved).flatMap(([file, count]) => Array(count).fill(`${file} literals/unresolved`)),
    );

    for (const [file, { code, conversions }] of results) {
      const expected = [...planted, ...ownConversions].filter((each) => each.file === file);
      expect(
        conversions.map(({ line, column, raw, type, code }) => ({ file, at: `${line}:${column}`, raw, type, code })),
      ).toEqual(expected);
      const rewritten = conversions.reduceRight(
        (text, { start, end, code }) => text.slice(0, start) + inPlace(code) + text.slice(end),
        project.read(file),
      );
      // The definition is marked, so that a bundler can drop it.
      const marked = rewritten.replace("defineLiteral<Duration>", "/* @__PURE__ */ $&");
      expect(code, file).toBe(marked);
    }
  });

  // The bundle is the same with and without the tests.
  if (tests) return;

  test("a Vite build runs with the converted values", async () => {
    const project = open();
    project.plant(good);
    const built = await bundle("vite", project, build);
    expect(built.print().split("\n")).toEqual(prints);
    expect(built.code).not.toContain("write a duration in seconds");
  });

  if (settings.large) return;

  test("a bad literal in one of its own files fails the build", async () => {
    const project = open();
    project.plant(good);
    const [{ file, at, raw }] = plant(project, Object.fromEntries(Object.entries(bad).slice(0, 1)), BAD);
    expect(await failure("vite", project, build)).toContain(`${file}:${at}: ${complaint(raw)}`);
  });
});

test("query-core's setQueryData, which takes a NoInfer, converts its literal", async () => {
  const project = corpus("@tanstack/query-core");
  onTestFinished(project.remove);
  project.plant(PLANTS["@tanstack/query-core"].good);
  project.plant({ "src/main.ts": `client.setQueryData<Duration>(["set"], "9s");\n` });
  const engine = createEngine({ root: project.root });
  onTestFinished(() => engine.close());
  expect((await engine.transform("src/main.ts")).code).toContain(`(["set"], 9000)`);
});
