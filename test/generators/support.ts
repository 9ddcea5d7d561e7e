import { spawnSync } from "node:child_process";
import path from "node:path";
import fc from "fast-check";
import { project, REPO, tsconfig } from "../support/project.ts";
import { HELPERS } from "./helpers.ts";
import type { Program } from "./typed-programs.ts";

/** The seed of a run. */
export const SEED = Number(process.env.GENERATOR_SEED ?? 1);

/** How many times the quick sample a run draws. */
export const LENGTH = Number(process.env.GENERATOR_LENGTH ?? 1);

const ONLY = new RegExp(process.env.GENERATOR_ONLY ?? "");

/** Whether a run takes the program with this name. */
export const isChosen = ({ name }: { name: string }) => ONLY.test(name);

/** A test's time limit. */
export const TIMEOUT = 600_000 * Math.max(1, LENGTH);

/** The same values for the same seed. */
export const draw = <T>(arbitrary: fc.Arbitrary<T>, count: number, offset = 0) =>
  fc.sample(arbitrary, { seed: SEED + offset, numRuns: Math.ceil(count * LENGTH), unbiased: true });

/** Cuts a list into lists of at most `size` items. */
export const chunks = <T>(items: readonly T[], size: number) =>
  Array.from({ length: Math.ceil(items.length / size) }, (_, index) => items.slice(index * size, (index + 1) * size));

/** Replaces whole words and `$`, all at once, so that no replacement is searched again. */
export const fill = (code: string, words: Record<string, string>) =>
  code.replace(/\$(?!\{)|\b\w+\b/g, (word) => (Object.hasOwn(words, word) ? words[word] : word));

/** Statements that end in `return` as an expression. */
export function expressionOf(code: string) {
  if (!/[;}]$/.test(code)) return code;
  return /\bawait\b/.test(code) ? `(await (async () => { ${code} })())` : `(() => { ${code} })()`;
}

/** The programs of each project. A schema library has a project to itself, which keeps the others quick. */
export function batchesOf(programs: readonly Program[]) {
  const modules = new Set(programs.map(({ kind }) => kind.module));
  return [...modules].flatMap((module) =>
    chunks(
      programs.filter(({ kind }) => kind.module === module),
      120,
    ),
  );
}

/** A project with the helpers and the schema libraries, each in the version that the files are for. */
export function projectWith(files: Record<string, string>, literals = {}) {
  const config = tsconfig({ lib: ["es2022"] }, { literals });
  const app = project(
    { "helpers.ts": HELPERS, "tsconfig.json": config, ...files },
    { packages: ["arktype", "valibot"] },
  );
  app.link("node_modules/zod", path.join(REPO, "node_modules", files["Zod3.ts"] ? "zod3-24" : "zod"));
  app.link("node_modules/effect", path.join(REPO, "node_modules", files["Effect3.ts"] ? "effect3" : "effect"));
  return app;
}

/** Stock TypeScript's first error on each line, by `file:line`. */
export function tscErrors(files: Record<string, string>) {
  const app = projectWith({ ...files, "canary.ts": 'export const wrong: number = "";' });
  const tsc = path.join(REPO, "node_modules/typescript/bin/tsc");
  const options = { cwd: app.root, encoding: "utf8", maxBuffer: 2 ** 30 } as const;
  const { stdout, stderr } = spawnSync(process.execPath, [tsc, "--pretty", "false"], options);
  const found = [...stdout.matchAll(/^(\S+)\((\d+),\d+\): error (.*)/gm)];
  const errors = new Map(found.toReversed().map(([, file, line, message]) => [`${file}:${line}`, message]));
  // A syntax error hides all type errors.
  if (!errors.delete("canary.ts:1")) throw new Error(`tsc did not check the types:\n${stdout.slice(0, 2000)}${stderr}`);
  return errors;
}
