import { createRequire } from "node:module";
import { orUndefined } from "../../model/debug.ts";
import { type Environment, knowsConstants } from "../../model/environment.ts";
import type { Surroundings } from "./protocol.ts";

/** The names of CommonJS that a slice is given, each with its property of `import.meta`. */
export const COMMONJS_NAMES: Readonly<Record<string, string>> = {
  require: "require",
  __filename: "filename",
  __dirname: "dirname",
};

const PLATFORMS = ["builtin", "browser", "worker", "serviceworker", "node", "denoBuiltin", "bunBuiltin"] as const;

/** Whether a name is one that a bundler's `define` must supply, as no platform does. */
function isNoPlatforms(name: string): boolean {
  if (name in globalThis || name === "arguments") return false;
  const globals = createRequire(import.meta.url)("globals") as typeof import("globals");
  return !PLATFORMS.some((platform) => name in globals[platform]);
}

/** Whether build-time code may use a global name. A check takes it on trust that the build defines one that it does not know. */
export function hasGlobal({ define = {}, checksOnly }: Environment, name: string): boolean {
  if (name in globalThis || name in COMMONJS_NAMES || name === "arguments") return true;
  return Object.keys(define).some((key) => `${key}.`.startsWith(`${name}.`)) || (!!checksOnly && isNoPlatforms(name));
}

/** What to replace in some code that uses some global names. A value that is not known becomes a call that says so. */
export function definesFor(environment: Environment, code: string, globals: Iterable<string>): Record<string, string> {
  if (knowsConstants(environment)) {
    const isUsed = (key: string): boolean => code.includes(/^(?:typeof )?([^.[]*)/.exec(key)![1]);
    return Object.fromEntries(Object.entries(environment.define ?? {}).filter(([key]) => isUsed(key)));
  }
  const names = [...globals];
  const unknown = names.filter(isNoPlatforms).map((name) => [name, `import.meta.global(${JSON.stringify(name)})`]);
  const readsEnv = environment.checksOnly && names.includes("process");
  const readsGlobals = environment.checksOnly && names.includes("globalThis");
  return {
    ...Object.fromEntries(unknown),
    ...(readsEnv && { "process.env": "import.meta.processEnv" }),
    ...(readsGlobals && { globalThis: `import.meta.globalObject(${JSON.stringify(noConstantsIn(code))})` }),
  };
}

/** The names in some code that may be missing from `globalThis` with no bundler to blame: a platform's, and those that it assigns. */
function noConstantsIn(code: string): string[] {
  const assigned = [...code.matchAll(/(?:\.|\[["'])([\w$]+)(?:["']\])?\s*(?:\?\?|\|\|)?=(?![=>])/g)].map(
    ([, name]) => name,
  );
  const words = [...new Set(code.match(/[a-z_$][\w$]*/gi))];
  return words.filter((name) => assigned.includes(name) || !(name in globalThis || isNoPlatforms(name)));
}

/** The host's constants in the forms that reach code which is loaded whole, and so is not rewritten. */
export function constantsOf({ define = {}, env }: Environment): Pick<Surroundings, "env" | "processEnv" | "globals"> {
  const under = (pattern: RegExp): Record<string, unknown> =>
    Object.fromEntries(
      Object.entries(define).flatMap(([key, text]) => {
        const name = pattern.exec(key)?.[1];
        const value: unknown = name && orUndefined(`reading the constant ${key}`, () => JSON.parse(text));
        return value === undefined ? [] : [[name, value]];
      }),
    );
  const inEnv = under(/^import\.meta\.env\.([\w$]+)$/);
  return {
    env: env || Object.keys(inEnv).length > 0 ? { ...env, ...inEnv } : undefined,
    processEnv: under(/^process\.env\.([\w$]+)$/),
    globals: under(/^(?:globalThis\.)?([\w$]+)$/),
  };
}
