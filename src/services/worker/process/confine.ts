import { createRequire, syncBuiltinESMExports } from "node:module";
import { isHarmlessVariable } from "../confinement.ts";

/** Something that code has asked of the world outside. A `refused` one did not happen. */
export interface Need {
  readonly what: string;
  readonly refused: boolean;
}

const WRITES =
  /^(?:(?:write|append|copy)File|mkdir|mkdtemp|rm|rmdir|unlink|rename|cp|symlink|link|truncate|l?ch(?:mod|own)|l?utimes)(?:Sync)?$|^createWriteStream$/;

let need: Need | undefined;

/** The first need since the last call. A validator may catch a refusal, and then blame the constant. */
export function takeNeed(): Need | undefined {
  const taken = need;
  need = undefined;
  return taken;
}

/** Loads a package. That happens once, so what it asks for would be held against whichever validator came first. */
export async function withoutNeeds<T>(load: () => Promise<T>): Promise<T> {
  const before = need;
  try {
    return await load();
  } finally {
    need = before;
  }
}

function replace(holder: object, names: RegExp, wrap: (original: () => unknown) => unknown): void {
  for (const name of Object.getOwnPropertyNames(holder).filter((each) => names.test(each)))
    Reflect.set(holder, name, wrap(Reflect.get(holder, name)));
}

function refuse(holder: object, names: RegExp, what: string): void {
  function refused(): never {
    if (!need?.refused) need = { what, refused: true };
    throw Object.assign(new Error(`the audit refuses ${what}`), { code: "ERR_ACCESS_DENIED" });
  }
  replace(holder, names, () => refused);
}

/**
 * Closes the ways to the network, which Node's permission model covers only from version 25. What the model does
 * refuse is closed here too, so that an attempt is noted even if the code catches the error.
 */
export function confine(): void {
  const require = createRequire(process.argv[1]);
  const [fs, net, dns] = ["fs", "net", "dns"].map((name) => require(`node:${name}`));
  refuse(net.Socket.prototype, /^connect$/, "the network");
  refuse(net.Server.prototype, /^listen$/, "the network");
  refuse(require("node:dgram").Socket.prototype, /^(?:bind|connect|send)$/, "the network");
  for (const holder of [dns, dns.promises, dns.Resolver.prototype, dns.promises.Resolver.prototype])
    refuse(holder, /^(?:lookup|resolve|reverse)/, "the network");
  refuse(globalThis, /^(?:fetch|WebSocket|EventSource)$/, "the network");
  for (const holder of [fs, fs.promises]) refuse(holder, WRITES, "to write a file");
  refuse(require("node:child_process"), /^(?:exec|spawn|fork)/, "a child process");
  refuse(require("node:worker_threads"), /^Worker$/, "a thread");
  const noting = (original: () => unknown): unknown =>
    new Proxy(original, {
      apply: (...call) => ((need ??= { what: "this machine's files", refused: false }), Reflect.apply(...call)),
    });
  for (const holder of [fs, fs.promises]) replace(holder, /^(?:exists|access|l?stat)(?:Sync)?$/, noting);
  process.env = new Proxy(process.env, {
    get(env, name) {
      if (typeof name === "string" && /^[A-Z]/.test(name) && !isHarmlessVariable(name))
        need ??= { what: `the environment variable ${name}`, refused: false };
      return Reflect.get(env, name);
    },
    set: (env, name, value) => Reflect.set(env, name, value),
  });
  syncBuiltinESMExports();
}
