/** An expression that hands the type which is expected of it on to its hole. */
export interface Passage {
  name: string;
  /** `$` is the hole. */
  code: string;
  /** The expression's type, where `T` is that of the hole. */
  type: string;
  /** Takes the hole's value out of `V`, the value of the expression. */
  open: string;
}

const TABLE: [name: string, code: string, type?: string, open?: string][] = [
  ["parentheses", "($)"],
  ["the first branch", "(yes ? $ : fail())"],
  ["the second branch", "(!yes ? given : $)"],
  ["a demanded ??", "(absent<T>() ?? ($))"],
  ["the right of &&", "(yes && ($) || fail())"],
  ["a comma", "(use(), $)"],
  ["a non-null assertion", "($)!"],
  ["await", "(await ($))"],
  ["a function called at once", "(() => ($))()"],
  ["a generic call", "id($)"],
  ["a const type parameter", "exact($)"],
  ["a generic callback", "call(() => ($))"],
  ["a callback with a parameter", "pipe(0, (n) => ($))"],
  ["a generic tag", "tag`${$}`"],
  ["an awaited promise", "(await Promise.resolve($))"],
  ["an optional type", "$", "T | undefined", "V!"],
  ["an element", "[$]", "T[]", "V[0]"],
  ["a readonly element", "[given, $]", "readonly T[]", "V[1]"],
  ["an element after a spread", "[...[given], $]", "T[]", "V[1]"],
  ["a spread array", "[...[$]]", "T[]", "V[0]"],
  ["a spread branch", "[...(yes ? [$] : [])]", "T[]", "V[0]"],
  ["an iterable", "[$]", "Iterable<T>", "[...V][0]"],
  ["a tuple", '["a", $]', "[string, T]", "V[1]"],
  ["a tuple's rest", "[1, given, $]", "[number, ...T[]]", "V[2]"],
  ["a const tuple", "([$] as const)", "readonly [T]", "V[0]"],
  ["a property", "({ p: $ })", "{ p: T }", "V.p"],
  ["an optional property", '({ "p-q": $, n: 1 })', '{ "p-q"?: T; n: number }', 'V["p-q"]!'],
  ["a computed property", '({ [id("p")]: $ })', "Record<string, T>", "V.p"],
  ["a mapped type", "({ p: $ })", "Readonly<Partial<{ p: T }>>", "V.p!"],
  ["an intersection", "({ p: $, n: 1 })", "{ p: T } & { n: number }", "V.p"],
  ["a discriminated union", "({ ok: true, value: $ })", "Result<T>", "V.value!"],
  ["a spread object", "({ ...{ p: $ } })", "{ p: T }", "V.p"],
  ["a conditional spread", "({ ...(yes && { p: $ }) })", "{ p?: T }", "V.p!"],
  ["a property after a spread", "({ ...{ p: given, n: 1 }, p: $ })", "{ p: T; n: number }", "V.p"],
  ["an object's getter", "({ get p() { return $; } })", "{ p: T }", "V.p"],
  ["an object's method", "({ p() { return $; } })", "{ p(): T }", "V.p()"],
  ["an arrow", "(() => ($))", "() => T", "V()"],
  ["a function expression", "(function (n) { if (n) return $; return given; })", "(n: number) => T", "V(1)"],
  ["an async arrow", "(async () => ($))", "() => Promise<T>", "(await V())"],
  ["a generator expression", "(function* () { yield $; })", "() => Generator<T>", "[...V()][0]"],
  ["Promise.resolve", "({ p: Promise.resolve($) })", "{ p: Promise<T> }", "(await V.p)"],
  ["Promise.all", "(await Promise.all([$]))", "[T]", "V[0]"],
  ["Object.freeze", "Object.freeze({ p: $ })", "{ readonly p: T }", "V.p"],
  ["Array.of", "Array.of($)", "T[]", "V[0]"],
  ["Array.from", "Array.from({ length: 1 }, () => ($))", "T[]", "V[0]"],
  ["a mapped array", "[0].map(() => ($))", "T[]", "V[0]"],
  ["a generic list", "list($)", "T[]", "V[0]"],
  ["a generic pair", "pair(1, $)", "[number, T]", "V[1]"],
  ["a generic result", "ok($)", "Result<T>", "V.value!"],
  ["an inferred constructor", "new Box($)", "Box<T>", "V.value"],
  ["new Map", 'new Map([["p", $]])', "Map<string, T>", 'V.get("p")!'],
  ["new Set", "new Set([$])", "Set<T>", "[...V][0]"],
];

/** Every passage. */
export const PASSAGES: Passage[] = TABLE.map(([name, code, type = "T", open = "V"]) => ({ name, code, type, open }));
