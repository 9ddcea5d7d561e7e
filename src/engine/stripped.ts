import { isTypeScript } from "../model/file-types.ts";
import type { Outcome } from "../model/outcome.ts";
import type { Problem } from "../model/problem.ts";
import { DIRECTIVE } from "../model/source.ts";
import { EVERYTHING } from "../model/span.ts";
import type { CompileContext } from "../services/compile-context.ts";
import { compile } from "./compile.ts";

const MESSAGE =
  "this file reached unplugin-literals with its types already stripped, so its literals cannot be checked. " +
  "List the plugin before the one that compiles TypeScript. A plugin that compiles files straight from disk, " +
  "such as @rollup/plugin-typescript, cannot be used with it: use rollup-plugin-esbuild or @rollup/plugin-swc";

/** An error when another plugin has taken out the types, or the directive, that the file on disk relies on. */
export async function findStripped(context: CompileContext): Promise<Problem[]> {
  const { file, text, services } = context;
  const { files, modules } = services.project;
  const onDisk = isTypeScript(file) ? files.diskText(file) : undefined;
  if (onDisk === undefined || onDisk === text) return [];
  const module = modules.inHand(context);
  if (module.hasTypes && (DIRECTIVE.test(text) || !DIRECTIVE.test(onDisk))) return [];
  files.override(file, undefined);
  const original = modules.tryGet(file);
  if (!original) return [];
  if (!original.hasTypes && original.directives.length === module.directives.length)
    return findRespelled(context, onDisk);
  // Macros need no types, and under `everywhere` most files have nothing to convert.
  const whole: CompileContext = { ...context, text: original.text, fromHost: false, within: [EVERYTHING] };
  const needsTypes = (outcome: Outcome): boolean =>
    outcome.is !== "replace" ||
    !outcome.by.macro ||
    /\bas\b|</.test(onDisk.slice(outcome.start, outcome.end)) ||
    !!whole.owner;
  const at = original.directives[0] ?? (await compile(whole)).outcomes.find(needsTypes);
  return at
    ? [{ start: at.start, end: at.end, code: "stripped", message: MESSAGE, file }]
    : findRespelled(context, onDisk);
}

/** A macro sees how its arguments are spelled, and a compiler turns `0xff` into `255`. */
async function findRespelled(context: CompileContext, onDisk: string): Promise<Problem[]> {
  const macrosIn = async (text: string, fromHost: boolean) =>
    (await compile({ ...context, text, fromHost, within: [EVERYTHING] })).outcomes.flatMap((outcome) =>
      outcome.is === "replace" && outcome.by.macro ? outcome.replacement : [],
    );
  const written = await macrosIn(onDisk, false);
  if (written.every(({ start, end }) => context.text.includes(onDisk.slice(start, end)))) return [];
  const given = await macrosIn(context.text, true);
  // With other calls than the file has, the text was made by a plugin that meant to change it.
  const at = given.length === written.length && written.find(({ code }, index) => code !== given[index].code);
  const message = `another tool compiled this file before unplugin-literals saw it, which changes the result of this macro. List the plugin before the one that compiles TypeScript`;
  return at ? [{ start: at.start, end: at.end, code: "stripped", message, file: context.file }] : [];
}
