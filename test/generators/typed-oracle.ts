import path from "node:path";
import { pathToFileURL } from "node:url";
import { inspect, isDeepStrictEqual } from "node:util";
import { build } from "esbuild";
import { createEngine, type Diagnostic, type Engine } from "../../dist/api.js";
import type { Project } from "../support/project.ts";
import { comparable } from "../support/samples/expectations.ts";
import { modulesOf } from "./kinds.ts";
import { chunks, projectWith, tscErrors } from "./support.ts";
import { filesOf, type Filling, hasFallback, isOffer, MARK, type Program } from "./typed-programs.ts";

const PER_FILE = 6;

// A union that a conversion has narrowed to one member may have no handler left for the bad literal.
const REFUSALS = /^literals\/(?:invalid|no-handler)$/;

function projectFiles(groups: readonly Program[][], fillings: Filling[]) {
  const files = modulesOf(groups.flat().map(({ kind }) => kind));
  for (const filling of fillings)
    for (const [index, group] of groups.entries()) Object.assign(files, filesOf(`${filling}${index}`, group, filling));
  return files;
}

/** The programs that stock TypeScript accepts with a variable of the type in the hole, and rejects with a primitive. */
export function reallyTyped(programs: readonly Program[]) {
  const groups = chunks(programs, 50);
  const errors = tscErrors(projectFiles(groups, ["variable", "primitive", "plain"]));
  const has = (file: string, index: number) => errors.has(`${file}.tsx:${index + 2}`);
  return groups.flatMap((group, file) =>
    group.filter(
      ({ place, kind, nested }, index) =>
        // A class deep beside a sibling is lent only where TypeScript rejects the call as written.
        !(
          place.sibling &&
          /^(?:class|Date|Set)$/.test(kind.name) &&
          nested.length > 0 &&
          !has(`plain${file}`, index)
        ) &&
        !has(`variable${file}`, index) &&
        !has(`variable${file}-other`, index) &&
        (place.cast || has(`primitive${file}`, index)),
    ),
  );
}

/** Bundles some converted files as one, and loads their modules. */
async function load(app: Project, engine: Engine, names: string[]) {
  const outfile = app.at("../out.mjs");
  const contents = names.map((name) => `export * as ${name} from "./${name}.tsx";`).join("\n");
  const convert = async (file: { path: string }) => ({
    contents: (await engine.transform(file.path)).code,
    loader: "default" as const,
  });
  await build({
    stdin: { contents, resolveDir: app.root },
    outfile,
    bundle: true,
    format: "esm",
    target: "es2022",
    logLevel: "silent",
    plugins: [{ name: "convert", setup: (host) => host.onLoad({ filter: /\.tsx?$/ }, convert) }],
  });
  return import(pathToFileURL(outfile).href);
}

const said = (errors: readonly Diagnostic[]) =>
  errors.map(({ column, code, message }) => `${column}: ${code} ${message.split("\n")[0]}`).join("; ") || "nothing";

/** What is wrong with the build, the check and the value of each program, with a good literal and with a bad one. */
export async function faultsOf(programs: readonly Program[]): Promise<string[]> {
  const groups = chunks(programs, PER_FILE);
  const files = projectFiles(groups, ["good", "bad"]);
  const app = projectWith(files);
  // The first load of a large library can take seconds on a busy machine.
  const engine = createEngine({ root: app.root, timeout: 50_000 });
  const faults: string[] = [];
  const lineOf = (name: string, index: number) => files[`${name}.tsx`].split("\n")[index + 1];
  const report = (program: Program, name: string, index: number, fault: string) =>
    faults.push(`${program.name}: ${fault}\n    ${lineOf(name, index)}`);
  try {
    const checked = await engine.check();
    const built: Diagnostic[] = [];
    const generated = Object.keys(files).filter((file) => file.endsWith(".tsx"));
    for (const file of generated) built.push(...(await engine.transform(file)).diagnostics);
    const stray = [...checked, ...built].filter(({ file, line }) => !file.endsWith(".tsx") || line === 1);
    if (stray.length > 0) return stray.map((error) => `${path.basename(error.file)}: ${said([error])}`);
    const inFiles = (errors: readonly Diagnostic[], name: string) =>
      errors.filter(({ file }) => [`${name}.tsx`, `${name}-other.tsx`].includes(path.basename(file)));
    const errorsAt = (name: string, index: number) =>
      [built, checked].map((errors) => inFiles(errors, name).filter(({ line }) => line === index + 2));

    const sound = groups.map((_, file) => `good${file}`).filter((name) => inFiles(built, name).length === 0);
    const modules = await load(app, engine, sound);
    for (const [file, group] of groups.entries())
      for (const [index, program] of group.entries()) {
        const [good, bad] = [`good${file}`, `bad${file}`];
        let [inBuild, inCheck] = errorsAt(good, index);
        const answers = () => `the build says ${said(inBuild)}, and the check ${said(inCheck)}`;
        if (inBuild.length + inCheck.length > 0) report(program, good, index, `of a good literal ${answers()}`);
        else if (sound.includes(good)) {
          const value = await modules[good][`p${index}`]().then(([made]: unknown[]) => comparable(made), String);
          if (!isDeepStrictEqual(value, program.kind.value))
            report(program, good, index, `a good literal comes to ${inspect(value)}`);
        }

        [inBuild, inCheck] = errorsAt(bad, index);
        const due = lineOf(bad, index).indexOf(MARK) + MARK.length + 1;
        const isDue = ({ column, code }: Diagnostic) => column === due && REFUSALS.test(code);
        // A sibling alone demands nothing of a fallback: TypeScript then takes the whole as a union.
        const isUndemanded = !!program.place.sibling && hasFallback(program) && inBuild.length + inCheck.length === 0;
        const isRight =
          isOffer(program) || isUndemanded
            ? inBuild.length === 0
            : inBuild.length === 1 && inBuild.every(isDue) && inCheck.some(isDue);
        if (!isRight) report(program, bad, index, `of a bad literal at ${due} ${answers()}`);
      }
    return faults;
  } finally {
    await engine.close();
  }
}
