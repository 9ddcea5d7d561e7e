import { bad, dataOf, GOOD, isWhole, unchecked } from "../../model/audit.ts";
import { logCaught } from "../../model/debug.ts";
import { type PlatformCalls, shown } from "./call.ts";

type Callable = ((...args: unknown[]) => unknown) & (new (...args: unknown[]) => unknown);

/** The constructors of `Temporal`, their `from` and `compare`, and the functions of `Temporal.Now`. */
export const temporal: PlatformCalls = {
  names: /^Temporal\.(?:Now\.\w+|[A-Z]\w+(?:\.from\w*|\.compare)?)$/,
  async check(name, args) {
    if (!args.every(isWhole)) return undefined;
    // Also where Node has its own, so that the verdict is the same under each version.
    const { Temporal } = await import("temporal-polyfill/full/implementation");
    const [, kind, method] = name.split(".");
    const holder = Reflect.get(Temporal, kind) as (Callable & Record<string, Callable>) | undefined;
    if (!holder || (method && !holder[method])) return unchecked(`${name} is not in the standard`);
    try {
      void (method ? holder[method](...args.map(dataOf)) : new holder(...args.map(dataOf)));
      return GOOD;
    } catch (error) {
      logCaught(`running ${name}`, error);
      const span = { start: args[0].start, end: args.at(-1)!.end };
      return bad(span, `${name} rejects ${args.map(shown).join(", ")}: ${(error as Error).message}`);
    }
  },
};
