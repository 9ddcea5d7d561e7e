import { execFileSync } from "node:child_process";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import { type Diagnostic, type Engine, formatDiagnostic } from "../../../dist/api.js";
import type { Project } from "../project.ts";
import { mainOf, type Sample, samples } from "./find.ts";
import { CANARY } from "./inputs.ts";

interface Shared {
  app: Project;
  engine: Engine;
}

const checks = new Map<string, Promise<readonly Diagnostic[]>>();

/** A project is checked once. An error in a file of no sample counts against all samples of the project. */
async function check({ app, engine }: Shared, { folder, tsconfig }: Sample) {
  if (!tsconfig) return [];
  if (!checks.has(tsconfig)) checks.set(tsconfig, engine.check(tsconfig));
  const all = await checks.get(tsconfig)!;
  const real = all.filter(({ file }) => path.basename(file) !== CANARY);
  // As in tsc, a syntax error hides every type error, which would let all other samples of the topic pass.
  if (!tsconfig.startsWith(`${folder}/`) && real.length === all.length) {
    const errors = all.map((each) => formatDiagnostic(each, app.root)).join("\n");
    throw new Error(
      `${tsconfig} was not type-checked. A sample with a syntax error needs its own tsconfig.json.\n${errors}`,
    );
  }
  const ownerOf = (file: string) => samples.find((each) => path.normalize(file).startsWith(app.at(`${each.folder}/`)));
  return real.filter(({ file }) => (ownerOf(file)?.folder ?? folder) === folder);
}

/** Bundles over the running engine. The package's own esbuild plugin would start another for each sample. */
async function bundle({ app, engine }: Shared, sample: Sample) {
  const outfile = app.at(`../out/${sample.folder}.mjs`);
  const convert = async ({ path: file }: { path: string }) => {
    const { code, diagnostics } = await engine.transform(file);
    const errors = diagnostics.map((each) => ({ text: formatDiagnostic(each, app.root) }));
    return { contents: code, loader: "default" as const, errors };
  };
  await build({
    absWorkingDir: app.root,
    entryPoints: [`./${mainOf(sample)}`],
    outfile,
    bundle: true,
    format: "esm",
    external: ["node:*"],
    logLevel: "silent",
    plugins: [{ name: "samples", setup: (host) => host.onLoad({ filter: /\.[cm]?[jt]sx?$/ }, convert) }],
  });
  return outfile;
}

/** All that can be observed of a sample. Beyond the conversion of its main file, nothing is done until it is asked for. */
export async function outcomeOf(shared: Shared, sample: Sample) {
  let bundled: Promise<string> | undefined;
  const output = () => (bundled ??= bundle(shared, sample));
  return {
    folder: shared.app.at(sample.folder),
    main: shared.app.at(mainOf(sample)),
    transformed: await shared.engine.transform(mainOf(sample)),
    check: () => check(shared, sample),
    load: async () => import(pathToFileURL(await output()).href),
    print: async () =>
      execFileSync(process.execPath, [await output()], { encoding: "utf8", env: { ...process.env, NO_COLOR: "1" } }),
  };
}

export type Outcome = Awaited<ReturnType<typeof outcomeOf>>;
