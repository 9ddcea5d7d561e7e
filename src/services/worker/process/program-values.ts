import { createRequire } from "node:module";
import path from "node:path";
import { pathToFileURL } from "node:url";
import type { Surroundings, Task, TaskProblem, TaskResult } from "../protocol.ts";

// What the program's code sees of its surroundings, and what the build cannot offer of them.

const BUNDLERS_OWN = /^(?:glob|globEager|webpackContext)$/;
const ABSENT = /^(?:hot|webpackHot|vitest|main|then|toJSON)$/;
const assets = new Set<string>();
/** A handler may catch what is thrown, so the task's result is set aside by this. */
let unavailable: TaskProblem | undefined;

function refuse(code: TaskProblem["code"], message: string): never {
  unavailable ??= { code, message };
  throw new Error(message);
}

const unknown = (name: string): never => refuse("unknown-value", `it reads ${name}, whose value only the build knows`);
const unsupported = (name: string): never =>
  refuse("bad-definition", `it uses ${name}, which the bundler provides only to the program. Import each file by name`);

/** An object that refuses the names that it lacks. */
function partial(values: object, prefix: string): object {
  return new Proxy(values, {
    get: (target, name) =>
      typeof name === "symbol" || name in target || ABSENT.test(name)
        ? Reflect.get(target, name)
        : unknown(prefix + name),
  });
}

/** `globalThis` for a check, which cannot tell whether the bundler defines a name that is missing. */
function globalObject(mayLack: readonly string[]): object {
  const isUnknown = (name: string | symbol): name is string =>
    typeof name === "string" && !(name in globalThis) && !mayLack.includes(name) && !ABSENT.test(name);
  return new Proxy(globalThis, {
    get: (target, name) => (isUnknown(name) ? unknown(`globalThis.${name}`) : Reflect.get(target, name)),
    set: (target, name, value) => Reflect.set(target, name, value),
  });
}

/** Gives the host's constants to code that is loaded whole. */
export function applyConstants({ processEnv, globals }: Surroundings): void {
  for (const [name, value] of Object.entries(processEnv)) if (typeof value === "string") process.env[name] = value;
  for (const [name, value] of Object.entries(globals)) if (!(name in globalThis)) Reflect.set(globalThis, name, value);
}

/** Fills in a slice's `import.meta`. */
export function fillImportMeta(meta: object, file: string, { env, complete }: Surroundings): void {
  Object.assign(meta, {
    url: pathToFileURL(file).href,
    filename: file,
    dirname: path.dirname(file),
    // Listing the values of a partial one, as a schema of the environment does, would miss some.
    env: complete
      ? env
      : new Proxy(partial(env ?? {}, "import.meta.env."), { ownKeys: () => unknown("all of import.meta.env") }),
    require: Object.assign(createRequire(file), { context: () => unsupported("require.context") }),
    processEnv: partial(process.env, "process.env."),
    globalObject,
    global: (name: string) => (name in globalThis ? Reflect.get(globalThis, name) : unknown(name)),
  });
  const get = (_: object, name: string | symbol): unknown => {
    if (typeof name === "symbol" || ABSENT.test(name)) return undefined;
    if (BUNDLERS_OWN.test(name)) return unsupported(`import.meta.${name}`);
    return complete ? undefined : unknown(`import.meta.${name}`);
  };
  Object.setPrototypeOf(meta, new Proxy({}, { get }));
}

/** What an import of an asset gives: its path from the root, as under Vite's dev server. */
export function assetPath(root: string, file: string): string {
  const url = `/${path.relative(root, file).replaceAll("\\", "/")}`;
  assets.add(JSON.stringify(url).slice(1, -1));
  return url;
}

/** A task's result, unless it rests on something that the build does not have. */
export function vouchFor(task: Task, result: TaskResult): TaskResult {
  let problem = unavailable;
  unavailable = undefined;
  if (problem && task.op !== "load") problem = { ...problem, message: `this cannot be worked out: ${problem.message}` };
  const asset = assets.size > 0 && "code" in result && [...assets].find((url) => result.code.includes(url));
  const given = task.op === "convert" ? [task.value] : task.op === "expand" ? task.args : [];
  if (asset && !given.some((value) => `${value.raw} ${"value" in value && value.value}`.includes(asset))) {
    const message = `the result holds the path of ${asset.slice(1)}, which has another in the bundle. Return a key, and look the asset up in into`;
    problem ??= { code: "bad-result", message };
  }
  return problem ? { problems: [problem] } : result;
}
