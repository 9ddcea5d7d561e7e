import type { Plugin, PluginContext } from "rollup";
import type { HostReplacer } from "../../../model/environment.ts";

// Rollup has no `define`, and a plugin keeps its options to itself. So those that are known to do nothing but compile
// the text that they are given are run on build-time code. Any other may hold state for each module.

/** `@rollup/plugin-replace`, and Rolldown's own. */
const REPLACES_TEXT = /^(?:builtin:)?replace$/;
/** `rollup-plugin-esbuild` is asked about single names, as it also compiles for the bundle's target. */
const DEFINES_NAMES = /^esbuild$/;
const PROBE = "__literals_probe__";
const NO_CONSTANT = /^(?:undefined|NaN|Infinity|arguments|require)$/;

const codeOf = (result: string | { code?: string } | null | undefined): string | undefined =>
  typeof result === "string" ? result : result?.code;

type Transform = (code: string, file: string) => Promise<string>;

/** Undefined when none of the plugins replaces constants. */
export function replacerOf(context: PluginContext, plugins: readonly Plugin[]): HostReplacer | undefined {
  const known = plugins.filter(
    ({ name, transform }) => transform && (REPLACES_TEXT.test(name) || DEFINES_NAMES.test(name)),
  );
  if (known.length === 0) return undefined;
  return async (file, given, globals) => {
    let code = given;
    let define: Record<string, string> = {};
    for (const plugin of known) {
      const transform = transformOf(context, plugin);
      if (REPLACES_TEXT.test(plugin.name)) code = await inChunk(context, plugin, await transform(code, file));
      else define = { ...(await definedBy(transform, file, chainsIn(code, globals))), ...define };
    }
    return { code, define };
  };
}

/** The text for `process.env.NODE_ENV` in an installed package, if the plugins make it a string. Packages are loaded as they are. */
export async function nodeEnvBy(replace: HostReplacer, root: string): Promise<string | undefined> {
  const name = "process.env.NODE_ENV";
  const { code, define } = await replace(`${root}/node_modules/package/index.js`, `${PROBE}(${name});`, ["process"]);
  const value = /["'`](\w+)["'`]/.exec(define[name] ?? code)?.[1];
  return value && JSON.stringify(value);
}

function transformOf(context: PluginContext, { transform }: Plugin): Transform {
  const hook = typeof transform === "function" ? transform : transform!.handler;
  return async (code, file) => codeOf(await Reflect.apply(hook, context, [code, file, { moduleType: "js" }])) ?? code;
}

/** `@rollup/plugin-replace` goes over each chunk too, and so reaches the files that it excludes. */
async function inChunk(context: PluginContext, { name, renderChunk }: Plugin, code: string): Promise<string> {
  if (name !== "replace" || typeof renderChunk !== "function") return code;
  return codeOf(await Reflect.apply(renderChunk, context, [code, { fileName: "chunk.js" }])) ?? code;
}

/** For each use of a global name, what a plugin could define, shortest first: `process`, `process.env`, `process.env.A`. */
function chainsIn(code: string, globals: readonly string[]): string[][] {
  const dotted = code.replace(/\[(["'])([a-z_$][\w$]*)\1\]/gi, ".$2").replaceAll(/[?!]\./g, ".");
  const chains = new Set(dotted.match(/[a-z_$][\w$]*(?:\s*\.\s*[a-z_$][\w$]*)*/gi));
  return [...chains].flatMap((chain) => {
    const names = chain.split(/\s*\.\s*/);
    const prefixes = names.map((_, index) => names.slice(0, index + 1).join("."));
    if (prefixes[1] === "import.meta") return names[2] === "env" ? [prefixes.slice(2)] : [];
    return globals.includes(names[0]) && !NO_CONSTANT.test(names[0]) ? [prefixes] : [];
  });
}

async function definedBy(
  transform: Transform,
  file: string,
  chains: readonly string[][],
): Promise<Record<string, string>> {
  const names = [...new Set(chains.flat())];
  const results = await Promise.all(names.map((name) => transform(`${PROBE}(${name});`, file)));
  const changed = new Map(
    names.flatMap((name, index) => (results[index].includes(`${PROBE}(${name})`) ? [] : [[name, results[index]]])),
  );
  // esbuild declares an object before its use.
  const asValue = (result: string): string =>
    `((${PROBE}, value) => { ${PROBE} = (given) => (value = given); ${result}\n; return value; })()`;
  return Object.fromEntries(
    chains
      .flatMap((chain) => chain.find((name) => changed.has(name)) ?? [])
      .map((name) => [name, asValue(changed.get(name)!)]),
  );
}
