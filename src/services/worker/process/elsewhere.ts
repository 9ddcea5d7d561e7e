import { finish, settled, type Steps } from "../../../support/schemas/steps.ts";

/** A made-up machine and moment. */
export interface Setting {
  readonly timeZone: string;
  readonly locale: string;
  /** Added to the clock, in milliseconds. */
  readonly shift: number;
  /** What `Math.random` gives at first. */
  readonly random: number;
}

// Over a year, and no whole number of any unit.
const SHIFT = 401 * 86_400_000 + 25_637_123;

/** Two that lie on either side of any real one, so that a date or a coin comes out differently in at least one. */
export const SETTINGS: readonly Setting[] = [
  { timeZone: "Pacific/Kiritimati", locale: "tr-TR", shift: SHIFT, random: 0.999_999 },
  { timeZone: "Pacific/Pago_Pago", locale: "en-US", shift: -SHIFT, random: 0.000_001 },
];

const LOCALISED: readonly (readonly [object, string])[] = [
  [Number.prototype, "toLocaleString"],
  [Date.prototype, "toLocaleString"],
  [Date.prototype, "toLocaleDateString"],
  [Date.prototype, "toLocaleTimeString"],
  [String.prototype, "toLocaleLowerCase"],
  [String.prototype, "toLocaleUpperCase"],
];

type Method = (...args: unknown[]) => unknown;

/** Does some work with the clock, the time zone, the locale and `Math.random` of a setting. */
export function* elsewhere<T>({ timeZone, locale, shift, random }: Setting, work: () => Steps<T>): Steps<T> {
  const undo: (() => void)[] = [];
  const replace = (holder: object, key: string, traps: ProxyHandler<Method>): void => {
    const own = holder as Record<string, Method>;
    const original = own[key];
    own[key] = new Proxy(original, traps);
    undo.push(() => (own[key] = original));
  };
  const withLocale = ([given, ...rest]: unknown[]): unknown[] => [given ?? locale, ...rest];
  const { TZ } = process.env;
  process.env.TZ = timeZone;
  undo.push(() => (TZ === undefined ? delete process.env.TZ : (process.env.TZ = TZ)));
  // Code that draws until it likes the number must come to an end.
  let draws = 0;
  replace(Math, "random", { apply: (real) => (draws++ < 100 ? random : real()) });
  replace(Date, "now", { apply: (real) => (real() as number) + shift });
  replace(globalThis, "Date", {
    construct: (real, args, target) => Reflect.construct(real, args.length > 0 ? args : [Date.now()], target),
    apply: () => String(new Date()),
  });
  for (const [holder, key] of LOCALISED)
    replace(holder, key, { apply: (real, self, args) => real.apply(self, withLocale(args)) });
  for (const key of ["NumberFormat", "DateTimeFormat"])
    replace(Intl, key, {
      construct: (real, args, target) => Reflect.construct(real, withLocale(args), target),
      apply: (real, _, args) => real(...withLocale(args)),
    });
  try {
    return yield* work();
  } finally {
    for (const step of undo.reverse()) step();
  }
}

let underWay: Promise<unknown> | undefined;

/** Does work once all that came before has settled, as a setting holds for the whole process. */
export function inTurn<T>(work: () => Steps<T>): T | Promise<T> {
  function* afterOthers(): Steps<T> {
    yield* settled(underWay);
    return yield* work();
  }
  const result = finish(afterOthers());
  if (result instanceof Promise) {
    const done: Promise<unknown> = Promise.allSettled([result]).then(() => underWay === done && (underWay = undefined));
    underWay = done;
  }
  return result;
}
