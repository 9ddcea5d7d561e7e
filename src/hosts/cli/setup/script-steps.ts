import { isTypeScript } from "../../../model/file-types.ts";
import { configFileAt, joinPath } from "../../../model/paths.ts";
import type { Span } from "../../../model/span.ts";
import { type Command, commandsIn, optionOf } from "./commands.ts";
import { ConfigFile, propertyOf, stringOf } from "./config-file.ts";
import { exportedBy, objectsOf } from "./config-objects.ts";
import type { PackageFolder, ScriptCommand } from "./package-folder.ts";
import { byHand, type Step } from "./step.ts";
import { projectsFrom } from "./tsconfigs.ts";

/** A step for one command of a script. */
export interface ScriptStep extends Step {
  /** For a stock type checker: the configs that it checks, and whether it writes JavaScript too. */
  readonly checker?: { readonly configs: readonly string[]; readonly emits: boolean };
}

/** A change to a command, or the reason why the user must make it and the command to aim for. */
type Change = (Span & { readonly text: string }) | { readonly reason: string; readonly use: string };

const REGISTER = "--import unplugin-literals/register";
const SHARED_OPTIONS = /^(?:-[pbw]|--(?:project|build|watch|noEmit|pretty|preserveWatchOutput))$/i;
const CHECKS_NOTHING = /^(?:-[vh]|--(?:version|help|init|clean|showConfig|listFilesOnly))$/i;

/** A step for each command that runs a stock type checker, or runs TypeScript without the plugin. */
export function scriptSteps({ root, commands }: PackageFolder): ScriptStep[] {
  return commands.flatMap((command) => {
    const checker = checkerOf(root, command);
    const plan = (now: Command): Change | undefined =>
      checker ? checkerChange(now, checker.emits) : runnerChange(now);
    const change = plan(command);
    if (!change) return [];
    const what = checker && !checker.emits ? "rejects bare literals" : "leaves literals unconverted";
    const problem = `the script "${command.script}" runs ${command.program.text}, which ${what}`;
    const use = "use" in change ? change.use : spliced(command, change);
    const edit = "use" in change ? byHand(change.reason) : (text: string) => editScript(text, command, plan);
    return { file: "package.json", problem, cure: `In place of ${command.text}, run:\n${use}`, edit, checker };
  });
}

function spliced({ program, args, text }: Command, change: Span & { readonly text: string }): string {
  const offset = (args.at(-1) ?? program).end - text.length;
  return text.slice(0, change.start - offset) + change.text + text.slice(change.end - offset);
}

/** An earlier edit may have moved the command, so it is looked for again. */
function editScript(text: string, command: ScriptCommand, plan: (now: Command) => Change | undefined): string {
  const json = new ConfigFile("package.json", text);
  const [scripts] = objectsOf(json, propertyOf(objectsOf(json, exportedBy(json))[0], "scripts")!.value);
  const { value } = propertyOf(scripts, command.script)!;
  const line = stringOf(value)!;
  const change = plan(
    commandsIn(line).find((each) => each.text === command.text && each.folder === command.folder)!,
  ) as Span & { text: string };
  json.edits.update(
    value.start,
    value.end,
    JSON.stringify(line.slice(0, change.start) + change.text + line.slice(change.end)),
  );
  return json.toString();
}

function checkerOf(root: string, command: Command): ScriptStep["checker"] {
  const { text: program } = command.program;
  const words = command.args.map(({ text }) => text);
  const isTsc = /^(?:tsc|tsgo|vue-tsc)$/.test(program);
  const isOther =
    program === "svelte-check" ||
    (program === "astro" && words[0] === "check") ||
    (/^nux[it]$/.test(program) && words[0] === "typecheck");
  if ((!isTsc && !isOther) || words.some((word) => CHECKS_NOTHING.test(word))) return undefined;
  const builds = words.some((word) => /^(?:-b|--build)$/i.test(word));
  const named = builds
    ? words.filter((word) => !/^(?:-|true$|false$)/.test(word))
    : [optionOf(command, "-p", "--project", "--tsconfig") ?? "."];
  const projects = projectsFrom(
    (named.length > 0 ? named : ["."]).map((path) => configFileAt(joinPath(joinPath(root, command.folder), path))),
    builds,
  );
  const noEmit = words.findIndex((word) => /^--noEmit$/i.test(word));
  const emits =
    isTsc &&
    (noEmit < 0
      ? [...projects.values()].some((config) => !config?.compilerOptions?.noEmit)
      : words[noEmit + 1] === "false");
  return { configs: [...projects.keys()], emits };
}

function checkerChange({ program, args, text: line }: Command, emits: boolean): Change {
  const ours = emits ? "literals build" : "literals check";
  const words = args.map(({ text }) => text);
  if (program.text === "svelte-check") {
    const rest = words.filter((word, index) => word !== "--watch" && words[index - 1] !== "--tsconfig");
    const at = words.indexOf("--tsconfig");
    if (rest.length > Number(at >= 0)) return { reason: `${ours} lacks some of its options`, use: ours };
    if (at < 0) return { ...program, text: ours };
    return { start: program.start, end: args[at].end, text: [ours, ...words.slice(0, at), "-p"].join(" ") };
  }
  if (!/tsc$|tsgo/.test(program.text)) {
    // These first generate the types that a check needs.
    const use = `${program.text} ${program.text === "astro" ? "sync" : "prepare"} && literals check -b`;
    return args.length === 1
      ? { start: program.start, end: args[0].end, text: use }
      : { reason: "it has options", use };
  }
  const builds = words.some((word) => /^(?:-b|--build)$/i.test(word));
  // Our commands keep no record of an earlier run, so they have nothing to force.
  const kept = args.filter(({ text }) => !builds || !/^(?:-f|--force)$/i.test(text));
  const foreign = kept
    .map(({ text }) => text)
    .find((word, index) =>
      word.startsWith("-")
        ? !SHARED_OPTIONS.test(word) || (emits && /noEmit/i.test(word))
        : !builds && !/^(?:true|false)$/.test(word) && !/^(?:-p|--project)$/i.test(words[index - 1] ?? ""),
    );
  if (foreign) return { reason: `${ours} does not take ${foreign}, so that must move to a tsconfig`, use: ours };
  if (emits && program.text === "vue-tsc")
    return { reason: "literals build writes no output for components", use: "literals check" };
  if (kept.length === args.length) return { ...program, text: ours };
  const offset = args.at(-1)!.end - line.length;
  const rest = kept.map(({ start, end }) => line.slice(start - offset, end - offset));
  return { start: program.start, end: args.at(-1)!.end, text: [ours, ...rest].join(" ") };
}

function runnerChange({ program, args, text }: Command): Change | undefined {
  if (text.includes("unplugin-literals/register")) return undefined;
  const words = args.map((word) => word.text);
  const after = ({ end }: Span): Change => ({ start: end, end, text: ` ${REGISTER}` });
  switch (program.text) {
    case "tsx":
      return after(words[0] === "watch" ? args[0] : program);
    case "node":
      if (words.some((word) => /^(?:--\w+=)?(?:ts-node|@swc-node|esbuild-register)\b/.test(word)))
        return { reason: "it has a loader of its own", use: `node ${REGISTER} …` };
      return words.some((word) => isTypeScript(word) || /^(?:--import=)?tsx$/.test(word)) ? after(program) : undefined;
    case "ts-node":
    case "ts-node-esm":
    case "ts-node-dev":
      return { reason: "that is another runner", use: `node ${REGISTER} ${words.find(isTypeScript) ?? "…"}` };
    case "mocha":
      return { reason: "its options may name a loader", use: `mocha ${REGISTER} …` };
    case "esbuild":
      return {
        reason: "esbuild's command line takes no plugins",
        use: "a script that calls build() with unplugin-literals/esbuild",
      };
    default:
      return undefined;
  }
}
