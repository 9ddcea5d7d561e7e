import fc from "fast-check";
import type { Kind } from "./kinds.ts";
import { expressionOf } from "./support.ts";

// A grammar of ordinary code, in which literals stand close to values of a defined type but are never asked for one.
// `NUM`, `STR`, `BOOL` and `ANY` are further expressions, `given` is a variable of the defined type `T`, and `GOOD` and
// `BAD` are literals that `T` would take and refuse. Only some of it is sound for each `T`, and tsc says which.

const NUM = [
  "(NUM + NUM)",
  "(+given * NUM)",
  "(BOOL ? NUM : NUM)",
  "Math.max(+given, NUM)",
  "Math.min(port, cents, NUM)",
  "[given].reduce((count) => count + 1, NUM)",
  "[cents].reduce((sum, each) => sum + each, NUM)",
  "[cents].reduce((most, each) => Math.max(most, each), NUM)",
  "[{ a: port }].reduce((sum, { a }) => sum + a, NUM)",
  "[given].map(() => NUM)[0]",
  "[given].map((_, index) => index || NUM)[0]",
  "[given].slice(NUM).length",
  "[given].sort(() => NUM).length",
  "[given].indexOf(given, NUM)",
  "[port, NUM].length",
  "new Set([port, NUM]).size",
  "new Map([[given, NUM]]).size",
  "(new Map<T, number>().get(given) ?? NUM)",
  "pair(given, NUM)[1]",
  "log(...list(given), BAD, NUM)",
  "log(given, ...[GOOD])",
  "Math.max(...list(cents), NUM)",
  "second<number>(port, NUM)",
  "pipe(given, () => NUM)",
  "Box.of(given).map(() => NUM).value",
  "Object.assign({ a: given }, { b: NUM }).b",
  "({ ...{ a: given }, a: NUM }).a",
  "new Date(NUM).getTime()",
  "date.setFullYear(NUM, NUM)",
  "(absent<Date>()?.getTime() ?? NUM)",
  "(absent<T[]>()?.length ?? NUM)",
  "Number(absent<Cents>() ?? -1.5)",
  "Math.round(absent<Port>() || 8080)",
  "new Uint8Array([NUM, 300])[0]",
  "let n: number = port; n = NUM; n += 1; return n;",
  "let n = NUM; for (const each of [cents]) n += each; return n;",
  "const n: number = absent<Cents>() ?? 1.25; return n;",
  "const { a = NUM }: { a?: number } = { a: port }; return a;",
  "const f = (n: number = NUM, _ = given) => n; return f(port);",
  "function f(a: T): void; function f(a: number): number; function f(a: unknown): unknown { return a; } return f(NUM);",
  "const f = <A extends number,>(a: A, b: number) => a + b; return f(port, NUM);",
  "enum E { A = 70000, B = 1 << 31 } return E.A + E.B;",
  "const LIMIT = 2 ** 53 + 1; return LIMIT + cents;",
  "type Cents = number; const a: Cents = NUM; return a;",
  "(await Promise.resolve(given).then(() => NUM))",
  "(await Promise.all([given, NUM]))[1]",
];

const STR = [
  "(STR + STR)",
  "(BOOL ? STR : STR)",
  "`${ANY} and ${ANY}`",
  "`${absent<T>() ?? GOOD}`",
  "`${absent<T>() || BAD}`",
  "`${BOOL ? (absent<T>() ?? GOOD) : STR}`",
  '("at " + (absent<T>() ?? GOOD))',
  "String(absent<T>() ?? BAD)",
  "JSON.stringify(ANY)",
  "JSON.stringify({ a: absent<T>() ?? BAD }, null, NUM)",
  "[given, STR].join(STR)",
  "cents.toFixed(NUM)",
  "code.padEnd(NUM, STR)",
  "code.replace(STR, () => STR)",
  "(absent<Date>()?.toISOString() || STR)",
  "new Date(STR).toISOString()",
  "new RegExp(STR).source",
  "new Error(STR, { cause: ANY }).message",
  "[given].reduce((text, each) => text + each, STR)",
  'const text: string = absent<Code<2>>() ?? "nl"; return text;',
  "let text = STR; text += absent<T>() ?? GOOD; return text;",
  "const { a = BAD } = { a: absent<T>() }; return String(a);",
  "const [a = BAD] = [given]; return `${a}`;",
  "const f = (when: Date | string) => String(when); return f(STR);",
  "const track = <A,>(_: { [K in keyof A]: T }, values: A) => values; return track({ a: given }, { a: STR }).a;",
  "switch (port) { case 70000: return STR; default: return STR; }",
  "class Date { constructor(public text: string) {} } return new Date(STR).text;",
];

const BOOL = [
  "!ANY",
  "(NUM < NUM)",
  "(STR === STR)",
  "(port === 70000)",
  "(cents > 1.25)",
  '(code !== "deu")',
  "(STR in { a: given })",
  "Object.is(given, GOOD)",
  "code.startsWith(STR)",
  "Boolean(absent<T>() ?? BAD)",
  "[given].some(() => BOOL)",
  "[NUM].includes(port)",
  "new Set([STR]).has(code)",
];

const ANY = [
  "NUM",
  "STR",
  "BOOL",
  "[ANY, given]",
  "[given, GOOD]",
  "({ a: ANY, b: given })",
  "({ [STR]: ANY })",
  "(BOOL ? given : GOOD)",
  "(BOOL && GOOD)",
  "(absent<T>() ?? BAD)",
  "(absent<T>() || BAD)",
  "id(absent<T>() ?? BAD)",
  "state(absent<T>() ?? BAD)[0]()",
  "[absent<T>()].map((each) => each ?? BAD)",
  "use(given, GOOD, ANY)",
  "use(absent<T>() ?? GOOD)",
  "use({ a: absent<T>() ?? BAD })",
  "(BAD as unknown as T)",
  "(GOOD as any)",
  "({} as T)",
  "({ a: GOOD } as const)",
  "(GOOD satisfies unknown)",
  "Object.freeze({ a: given, b: GOOD })",
  "Object.entries({ a: given, b: GOOD })",
  "Object.values({ a: cents, b: NUM, c: () => NUM })",
  "Object.values({ a: { p: given }, b: { p: id(GOOD) } })",
  "new Set([given, id(GOOD)])",
  "pipe(given, (each) => (BOOL ? each : GOOD))",
  "pipe(given, () => ok(GOOD))",
  "pair([given], list(GOOD))",
  "[given].reduce((all, each) => [...all, each], list<unknown>(GOOD))",
  "[absent<Result<T>>()].map((each) => each ?? ok(BAD))",
  "use(absent<Result<T>>() ?? ok(GOOD))",
  "Object.fromEntries([[STR, given], [STR, GOOD]])",
  "Promise.race([given, GOOD])",
  "(<div title={STR} tabIndex={NUM}>{absent<T>() ?? GOOD}</div>)",
  "(<Select value={ANY} />)",
  "const a: unknown = absent<T>() ?? GOOD; return a;",
  "const a: T | null = null; return a;",
  "const a: T[] = []; return a;",
  'const a: T | "auto" = "auto"; return a;',
  "const a: { p?: T; q: unknown } = { q: GOOD }; return a;",
  "const f = () => { if (BOOL) return given; return GOOD; }; return f();",
  "function* f() { yield given; yield GOOD; } return [...f()];",
  "class C { a = GOOD; b = given; } return new C();",
];

const RULES = { NUM, STR, BOOL, ANY };

/** What an expression comes to. */
export type Sort = keyof typeof RULES;

const LEAVES: Record<Sort, string[]> = {
  NUM: ["0", "2", "3", "1.25", "(-1.5)", "8080", "70000", "(1 << 31)", "(7 / 2)", "NaN"],
  STR: ['""', '"nl"', '"5s"', '"2024-02-29"', '"2023-02-30"', '"https://a.co"', "`AbC`"],
  BOOL: ["yes", "true"],
  ANY: ["given", "GOOD", "BAD"],
};

const HOLE = /\b(NUM|STR|BOOL|ANY)\b/;

/** Each rule with its sort. */
export const ALL_RULES = Object.entries(RULES).flatMap(([sort, rules]) => rules.map((rule) => ({ sort, rule })));

/** A rule with its holes filled by expressions of at most some depth. */
export const expansionOf = (rule: string, depth: number): fc.Arbitrary<string> =>
  fc
    .tuple(...rule.split(HOLE).map((part, at) => (at % 2 ? plainExpression(part as Sort, depth) : fc.constant(part))))
    .map((parts) => (/[;}]$/.test(rule) ? expressionOf(parts.join("")) : parts.join("")));

/** An expression of a sort, with rules nested up to some depth. */
export function plainExpression(sort: Sort, depth: number): fc.Arbitrary<string> {
  const leaf = fc.constantFrom(...LEAVES[sort]);
  if (depth === 0) return leaf;
  const inner = fc.constantFrom(...RULES[sort]).chain((rule) => expansionOf(rule, depth - 1));
  return fc.oneof(leaf, { arbitrary: inner, weight: 2 });
}

/** What the words of the grammar stand for beside a kind of type. */
export const wordsFor = ({ type, given, good, bad }: Kind) => ({
  T: `(${type})`,
  given,
  GOOD: `(${good})`,
  BAD: `(${bad.replace("|", "")})`,
});
