// What is appended to each corpus, by file. A good literal is written "5s" and a bad one "5 days": the tests
// find them by that spelling.

const DURATION = `import { type Brand, defineLiteral } from "unplugin-literals";

export type Duration = Brand<number, "Duration">;
export const Duration = defineLiteral<Duration>({
  string({ value }) {
    if (!/^\\d+s$/.test(value)) throw new RangeError("write a duration in seconds");
    return parseInt(value) * 1000;
  },
});
`;

const ZOD = {
  good: {
    "src/duration.ts": DURATION,
    "src/v4/core/util.ts": `
import type { Duration } from "../../duration.js";
export const cachedDelay = cached<Duration>(() => "1s");
export const delayOr = (saved?: Duration) => saved ?? "2s";
`,
    "src/v4/classic/schemas.ts": `
import type { Duration } from "../../duration.js";
export const delay = () => custom<Duration>((value) => typeof value === "number").default("3s");
`,
    "src/main.ts": `import type { Duration } from "./duration.js";
import { z } from "./index.js";
import { cachedDelay, delayOr } from "./v4/core/util.js";

const limit: Duration = "4s";
const seconds = (duration: Duration) => duration / 1000;
const Job = z.object({ name: z.string().default("backup"), delay: z.delay(), timeout: z.number().max(limit) });

console.log(cachedDelay.value, delayOr(), seconds("5s"));
console.log(JSON.stringify(Job.parse({ timeout: 4000 })));
console.log(Job.safeParse({ timeout: 4001 }).error?.issues[0].message);
`,
  },
  prints: ["1000 2000 5", '{"name":"backup","delay":3000,"timeout":4000}', "Too big: expected number to be <=4000"],
  bad: {
    "src/v4/core/util.ts": `export const lateOr = (saved?: Duration): Duration => saved ?? "1 days";\n`,
    "src/v4/classic/schemas.ts": `export const late = () => custom<Duration>().default("2 days");\n`,
    "src/main.ts": `export const late: Duration = "3 days";\nseconds("4 days");\n`,
  },
};

const RXJS = {
  good: {
    "src/duration.ts": DURATION,
    "src/internal/BehaviorSubject.ts": `
import type { Duration } from "../duration";
export const delays = new BehaviorSubject<Duration>("1s");
`,
    "src/internal/operators/defaultIfEmpty.ts": `
import type { Duration } from "../../duration";
export const orDefaultDelay = defaultIfEmpty<never, Duration>("2s");
export const delayOr = (saved?: Duration) => saved ?? "3s";
`,
    "src/main.ts": `import type { Duration } from "./duration";
import { EMPTY, map, of, reduce, take, timer, toArray, VirtualTimeScheduler } from "./index";
import { delays } from "./internal/BehaviorSubject";
import { delayOr, orDefaultDelay } from "./internal/operators/defaultIfEmpty";

delays.pipe(take(2), toArray()).subscribe((seen) => console.log(seen.join()));
delays.next("4s");
EMPTY.pipe(orDefaultDelay).subscribe((delay) => console.log(delay, delayOr()));

const steps: Duration[] = ["5s", "6s"];
of(...steps).pipe(reduce((sum, step) => sum + step, 0)).subscribe(console.log);

const due: Duration = "7s";
const clock = new VirtualTimeScheduler();
timer(due, clock).pipe(map(() => clock.now())).subscribe(console.log);
clock.flush();
`,
  },
  prints: ["1000,4000", "2000 3000", "11000", "7000"],
  bad: {
    "src/internal/BehaviorSubject.ts": `export const late = new BehaviorSubject<Duration>("1 days");\n`,
    "src/internal/operators/defaultIfEmpty.ts": `export const lateOr = (saved?: Duration): Duration => saved ?? "2 days";\n`,
    "src/main.ts": `export const late: Duration = "3 days";\ndelays.next("4 days");\n`,
  },
};

const QUERY_CORE = {
  good: {
    "src/duration.ts": DURATION,
    "src/utils.ts": `
import type { Duration } from "./duration";
export const updatedDelay = functionalUpdate<number, Duration>("1s", 0);
export const delayOr = (saved?: Duration) => saved ?? "2s";
`,
    "src/queryClient.ts": `
import type { Duration } from "./duration";
export const createClient = (staleTime: Duration = "3s") =>
  new QueryClient({ defaultOptions: { queries: { staleTime } } });
`,
    "src/main.ts": `import type { Duration } from "./duration";
import { dehydrate } from "./index";
import { createClient } from "./queryClient";
import { delayOr, updatedDelay } from "./utils";

const initial: Duration = "4s";
const client = createClient("60s");
console.log(updatedDelay, delayOr(), createClient().getDefaultOptions().queries?.staleTime, initial);

await client.prefetchQuery<Duration>({ queryKey: ["fresh"], queryFn: () => "5s" });
for (const key of ["fresh", "missing"])
  console.log(await client.fetchQuery({ queryKey: [key], queryFn: async (): Promise<Duration> => "6s" }));
console.log(dehydrate(client).queries.map(({ state }) => state.data).join());
client.clear();
`,
  },
  prints: ["1000 2000 3000 4000", "5000", "6000", "5000,6000"],
  bad: {
    "src/utils.ts": `export const lateOr = (saved?: Duration): Duration => saved ?? "1 days";\n`,
    "src/queryClient.ts": `export const lateClient = () => createClient("2 days");\n`,
    "src/main.ts": `export const late: Duration = "3 days";\nclient.prefetchQuery<Duration>({ queryKey: ["late"], queryFn: () => "4 days" });\n`,
  },
};

// Effect has a Duration.ts, which is the same file as duration.ts where names ignore case.
const EFFECT = {
  good: {
    "src/delay.ts": DURATION,
    "src/MutableRef.ts": `
import type { Duration } from "./delay.js";
export const delay = make<Duration>("1s");
`,
    "src/Option.ts": `
import type { Duration } from "./delay.js";
export const someDelay = some<Duration>("2s");
export const delayOr = (saved?: Duration) => saved ?? "3s";
`,
    "src/main.ts": `import type { Duration } from "./delay.js";
import { Chunk, Effect, MutableRef, Option, Ref, Schema, Stream } from "./index.js";

console.log(MutableRef.get(MutableRef.delay), Option.getOrThrow(Option.someDelay), Option.delayOr());

const steps: Duration[] = ["4s", "5s"];
const limit: Duration = "6s";
const program = Effect.gen(function* () {
  const last = yield* Ref.make<Duration>("7s");
  const before = yield* Ref.getAndSet(last, "8s");
  const all = yield* Stream.runCollect(Stream.fromIterable(steps));
  return [before, yield* Ref.get(last), ...Chunk.toArray(all)];
});
console.log(Effect.runSync(program).join());
console.log([6000, 6001].map((each) => Schema.is(Schema.Number.pipe(Schema.lessThanOrEqualTo(limit)))(each)).join());
`,
  },
  prints: ["1000 2000 3000", "7000,8000,4000,5000", "true,false"],
  bad: {
    "src/MutableRef.ts": `export const late = make<Duration>("1 days");\n`,
    "src/Option.ts": `export const lateOr = (saved?: Duration): Duration => saved ?? "2 days";\n`,
    "src/main.ts": `export const late: Duration = "3 days";\nMutableRef.set(MutableRef.delay, "4 days");\n`,
  },
};

/** The first good file of each holds the definition. */
export const PLANTS = { zod: ZOD, rxjs: RXJS, "@tanstack/query-core": QUERY_CORE, effect3: EFFECT };
