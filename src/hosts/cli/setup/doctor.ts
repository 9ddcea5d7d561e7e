import { HostEngine, settingsFor, SOURCE_EXTENSIONS } from "../../../engine/index.ts";
import { isDeclarationFile } from "../../../model/file-types.ts";
import type { Output } from "../../../model/output.ts";
import { realPath, relativePath } from "../../../model/paths.ts";
import { DIRECTIVE } from "../../../model/source.ts";
import { parseArguments, UsageError } from "../arguments.ts";
import { hostSteps } from "./host-steps.ts";
import { nestedNote, readPackageFolder } from "./package-folder.ts";
import { type ScriptStep, scriptSteps } from "./script-steps.ts";
import { describeStep, type Step } from "./step.ts";

const OPTS_IN = new RegExp(String.raw`^\s*(?:import\s*)?${DIRECTIVE.source}`, "m");

type Finding = Omit<Step, "edit">;

/** `literals doctor`. Returns the exit code. */
export async function doctor(words: readonly string[]): Promise<number> {
  const { timeout, paths } = parseArguments("doctor", words, ["timeout"]);
  if (paths.length > 0) throw new UsageError(5042, "literals doctor takes no path. Run it in your project's folder.");
  const folder = readPackageFolder();
  const engine = new HostEngine({ ...settingsFor(folder.root, { timeout }), watch: true });
  const mendable: Finding[] = hostSteps(folder);
  const uncovered: Finding[] = [];
  const missingTools = new Set<string>();
  try {
    const outputs = new Map<string, Output>();
    const names = folder.files.filter((name) => !isDeclarationFile(name));
    await Promise.all(
      names.map(async (name) => {
        if (!SOURCE_EXTENSIONS.some((ending) => name.endsWith(ending))) return;
        const file = realPath(`${folder.root}/${name}`);
        if (!engine.concerns(file)) return;
        const output = await engine.compile(file);
        outputs.set(file, output);
        const lacks = output.diagnostics.find(({ code }) => code === "literals/missing-tool");
        if (lacks) missingTools.add(lacks.message);
        // The build has no error for a file that opts in and has no literal yet.
        const message =
          output.diagnostics.find(({ code }) => code === "literals/no-project")?.message ??
          (OPTS_IN.test(output.source) ? await engine.whyUncovered(file) : undefined);
        if (message) uncovered.push(findingOf(name, `${message}.`));
      }),
    );
    for (const step of scriptSteps(folder)) {
      const file = step.checker && (await firstHarmed(engine, outputs, step.checker));
      if (!step.checker) mendable.push(step);
      else if (file) mendable.push({ ...step, problem: `${step.problem}, as in ${relativePath(folder.root, file)}` });
    }
  } finally {
    await engine.close();
  }

  const tools = [...missingTools].sort().map((message) => findingOf("package.json", message));
  const all = [...mendable, ...tools, ...uncovered.sort((a, b) => (a.file < b.file ? -1 : 1))];
  const total =
    all.length === 0 ? "No problems found." : `Found ${all.length} ${all.length === 1 ? "problem" : "problems"}.`;
  const hint = mendable.length > 0 ? " literals init makes the edits to configs and scripts." : "";
  process.stdout.write(
    `${all.map((each) => `${describeStep(each)}\n`).join("")}${nestedNote(folder, "doctor")}${total}${hint}\n`,
  );
  return all.length > 0 ? 2 : 0;
}

/** An error of the engine, whose second sentence is the cure. */
function findingOf(file: string, message: string): Finding {
  const [problem, cure = ""] = message.split(/\. (.*)/s);
  return { file, problem, cure };
}

/** A file that a stock checker rejects for a literal, or writes unconverted. It has no quarrel with casts and `lit()`. */
async function firstHarmed(
  engine: HostEngine,
  outputs: ReadonlyMap<string, Output>,
  { configs, emits }: NonNullable<ScriptStep["checker"]>,
): Promise<string | undefined> {
  const seen = new Set(configs.flatMap((config) => engine.programFiles(config)));
  for (const file of [...outputs.keys()].sort()) {
    const { config, conversions, diagnostics } = outputs.get(file)!;
    if (!seen.has(file) && !configs.includes(config ?? "")) continue;
    const literals = [...conversions(), ...diagnostics.filter(({ code }) => code === "literals/invalid")];
    if (literals.length === 0) continue;
    if (emits) return file;
    const { typescript } = await engine.checkFile(file);
    if (
      typescript &&
      (await engine.typeErrorsAsWritten(file)).some(
        (error) => !typescript.some(({ start, code }) => start === error.start && code === error.code),
      )
    )
      return file;
  }
  return undefined;
}
