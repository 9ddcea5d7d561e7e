import type { Steps } from "../../../support/schemas/steps.ts";
import type { Exports } from "./import-whole.ts";

// Nothing here makes up a value: with a path or an address of ours, the project's code could write or connect anywhere.

/** What some code has read of the machine: by a name such as `process.env.HOME`, the texts that it was given. */
export type Reads = Map<string, string[]>;

/** By each of Node's modules, the exports that tell of the machine. */
const TELLING: Readonly<Record<string, RegExp>> = {
  fs: /^(?:read|exists|l?stat|realpath|glob)/,
  "fs/promises": /^(?:read|l?stat|realpath|glob)/,
  child_process: /^(?:exec|spawn)/,
  os: /^[a-z]/,
  path: /^resolve$/,
  process: /^(?:cwd|platform|arch|p?pid|argv|execPath|versions?)$/,
};
const HOLDERS: Readonly<Record<string, string>> = { promises: "fs/promises" };
const MAY_READ =
  /\bprocess|["'](?:node:)?(?:fs|fs\/promises|child_process|os|path)["']|import\.meta\.(?:url|dirname|filename)/;

interface Watch {
  readonly reads: Reads;
  /** Whether a variable counts. Libraries read their own, and so does the worker. */
  readonly counts: (variable: string) => boolean;
  /** Those that count seem not to be set. */
  readonly unsets: boolean;
}

let watch: Watch | undefined;

/** Whether some code names anything that could tell it of the machine. */
export const mayReadMachine = (code: string): boolean => MAY_READ.test(code);

/** Does some work, and notes what it reads of `process` and of the modules that `watchedModule` gave. */
export function* watching<T>(given: Watch, work: () => Steps<T>): Steps<T> {
  const original = Object.getOwnPropertyDescriptor(globalThis, "process")!;
  Object.defineProperty(globalThis, "process", { value: watched(process, "process"), configurable: true });
  watch = given;
  try {
    return yield* work();
  } finally {
    watch = undefined;
    Object.defineProperty(globalThis, "process", original);
  }
}

/** A module's exports, with a watch on them if it is one of Node's that tell of the machine. */
export function watchedModule(specifier: string, exports: Exports): Exports {
  const name = specifier.replace(/^node:/, "");
  if (!Object.hasOwn(TELLING, name)) return exports;
  // All exports are copied at once, so only a call or a look inside one tells that it is used.
  const keys = Object.keys(exports).filter(
    (key) => /^(?:env|promises)$/.test(key) || typeof exports[key] === "function",
  );
  const view = watched(exports, name);
  const members = Object.fromEntries(keys.map((key) => [key, view[key]]));
  return { ...exports, ...members, default: watched(exports.default as object, name) };
}

function note<T>(name: string, value: T): T {
  const reads = watch?.reads;
  if (!reads) return value;
  const texts = reads.get(name) ?? [];
  reads.set(name, texts);
  const add = (given: unknown): void =>
    void ((typeof given === "string" || Buffer.isBuffer(given)) && texts.push(String(given)));
  if (value instanceof Promise) void Promise.allSettled([value.then(add)]);
  else add(value);
  return value;
}

function watched<T extends object>(holder: T, module: string): T {
  // A module's namespace is frozen, and so cannot be a proxy's target.
  const target = Object.isExtensible(holder) ? holder : { ...holder };
  return new Proxy(target, {
    set: (_, key, value) => Reflect.set(holder, key, value),
    get(_, key) {
      const value: unknown = Reflect.get(holder, key);
      if (typeof key === "symbol") return value;
      if (module === "process" && key === "env") return watchedEnv(value as NodeJS.ProcessEnv);
      if (Object.hasOwn(HOLDERS, key) && value) return watched(value, HOLDERS[key]);
      if (key === "default" || !TELLING[module].test(key)) return value;
      const name = `${module}.${key}`;
      if (typeof value !== "function") return note(name, value);
      return new Proxy(value, { apply: (real, _, args) => note(`${name}()`, Reflect.apply(real, holder, args)) });
    },
  });
}

const watchedEnv = (env: NodeJS.ProcessEnv): NodeJS.ProcessEnv =>
  new Proxy(env, {
    set: (_, key, value) => Reflect.set(env, key, value),
    get(_, key) {
      const value = Reflect.get(env, key);
      if (typeof key === "symbol" || !watch?.counts(key)) return value;
      note(`process.env.${key}`, value);
      return watch.unsets ? undefined : value;
    },
  });
