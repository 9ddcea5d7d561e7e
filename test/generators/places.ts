// In a place's code, `$` is the hole, `T` its type, and `given` a variable of that type. The code is an expression, or
// statements that end in `return`. Either way it comes to the value in the hole.

/** A place that gives its hole a type. */
export interface Place {
  name: string;
  code: string;
  /** Nothing demands the type, so a bad literal stays as written. */
  offer?: true;
  /** TypeScript lets a primitive pass for a brand here. */
  cast?: true;
  /** The type is inferred from another argument. */
  sibling?: boolean;
  /** The value of `OTHER`, which another file exports. `$` in it is a good literal. */
  other?: string;
}

const DECLARATIONS = {
  "a const": "const a: T = $; return a;",
  "a let": "let a: T = $; return a;",
  "a var": "var a: T = $; return a;",
  "a second declarator": "const n = 0, a: T = $; return a;",
  "an alias": "type Alias = T; const a: Alias = $; return a;",
  "a typeof": "const a: typeof given = $; return a;",
  "an indexed type": 'interface Row { a: T } const a: Row["a"] = $; return a;',
  "a conditional type": "type Inner<A> = A extends { a: infer B } ? B : never; const a: Inner<{ a: T }> = $; return a;",
  "a ReturnType": "const f = () => given; const a: ReturnType<typeof f> = $; return a;",
  "a for loop's variable": "for (let a: T = $; ; ) return a;",
  "a catch block": "try { return fail(); } catch { const a: T = $; return a; }",
  "an assignment": "let a: T; a = $; return a;",
  "an assignment to an inferred variable": "let a = given; a = $; return a;",
  "a chain of assignments": "let a: T, b: T; a = b = $; return a;",
  "an assignment's value": "let a: T; const b = (a = $); return b;",
  "??=": "let a = absent<T>(); a ??= $; return a;",
  "||=": "let a = absent<T>(); a ||= $; return a;",
  "&&=": "let a = given; a &&= $; return a;",
  "an assignment to a property": "const o = { a: given }; o.a = $; return o.a;",
  "an assignment to a computed property": 'const o = { a: given }, key = "a"; o[key] = $; return o.a;',
  "an assignment to an element": "const all = [given]; all[0] = $; return all[0];",
  "an assignment to an index signature": "const o: Record<string, T> = {}; o.a = $; return o.a;",
  satisfies: "const a = ($) satisfies T; return a;",
  "satisfies on an object": "const o = { a: $, n: 1 } satisfies { a: T; n: number }; return o.a;",
  "as const satisfies": "const o = { a: $ } as const satisfies Record<string, T>; return o.a;",
};

const DESTRUCTURING = {
  "an annotated object pattern": "const { a }: { a: T } = { a: $ }; return a;",
  "an annotated array pattern": "const [, a]: [number, T] = [0, $]; return a;",
  "a default in an annotated pattern": "const { a = $ }: { a?: T } = {}; return a;",
  "a default in a nested pattern": "const { o: [a = $] }: { o: [T?] } = { o: [] }; return a;",
  "a default in a parameter's pattern": "function f({ a = $ }: { a?: T } = {}) { return a; } return f();",
  "an assignment to an array pattern": "let a: T; [a] = [$]; return a;",
  "an assignment to an object pattern": "let a: T; ({ a } = { a: $ }); return a;",
  "a default in an assigned pattern": "let a: T; ({ a = $ } = { a: absent<T>() }); return a;",
};

const FUNCTIONS = {
  "an argument": "function f(a: T) { return a; } return f($);",
  "a later argument": 'const f = (n: number, s: string, a: T) => a; return f(1, "s", $);',
  "an optional argument": "const f = (a?: T) => a!; return f($);",
  "a rest argument": "const f = (...all: T[]) => all[1]; return f(given, $);",
  "a rest tuple": "const f = (...all: [number, T]) => all[1]; return f(1, $);",
  "a union of rest tuples": 'const f = (...all: ["a", T] | ["b", boolean]) => all[1] as T; return f("a", $);',
  "an argument after a spread": "const f = (n: number, a: T) => a, head: [number] = [1]; return f(...head, $);",
  "a spread argument": "const f = (...all: T[]) => all[0]; return f(...[$]);",
  "an optional call": "const f = yes ? (a: T) => a : undefined; return f?.($)!;",
  "a method in an optional chain": "const o = yes ? { f: (a: T) => a } : undefined; return o?.f($)!;",
  "a union of functions": "const f = yes ? (a: T) => a : (a: T, n?: number) => a; return f($);",
  "a this parameter": "const o = { f(this: object, a: T) { return a; } }; return o.f($);",
  "Function.call": "const f = (a: T) => a; return f.call(undefined, $);",
  "Function.apply": "const f = (a: T) => a; return f.apply(undefined, [$]);",
  "Function.bind": "const f = (a: T) => a; return f.bind(undefined, $)();",
  "a tagged template": "const f = (_: TemplateStringsArray, a: T) => a; return f`a${$}b`;",
  "an argument of a function called at once": "((a: T) => a)($)",
  "a parameter's default": "function f(a: T = $) { return a; } return f();",
  "a default of a contextual parameter": "const f: (a?: T) => T = (a = $) => a; return f();",
  "a return": "function f(): T { return $; } return f();",
  "a return in a switch":
    "function f(n: number): T { switch (n) { case 1: return $; default: return given; } } return f(1);",
  "an arrow's body": "const f = (): T => ($); return f();",
  "a callback's result": "const f = (make: (n: number) => T) => make(1); return f((n) => ($));",
  "a callback's callback": "const f = (run: (done: (a: T) => T) => T) => run(id); return f((done) => done($));",
  "an overload by count": "function f(): void; function f(a: T): T; function f(a?: T) { return a; } return f($);",
  "an overload by type":
    "function f(a: boolean): void; function f(a: T): T; function f(a: unknown) { return a; } return f($);",
  "the first overload":
    "function f(a: T): T; function f(a: symbol): void; function f(a: unknown) { return a; } return f($);",
  "an overload by a tag":
    'function f(k: "n", a: number | string): void; function f(k: "t", a: T): T; function f(k: string, a: unknown) { return a; } return f("t", $);',
  "an overload with options":
    "function f(o: { a: T }): T; function f(o: { b: boolean }): void; function f(o: any) { return o.a; } return f({ a: $ });",
  "a generic overload":
    "function f<A>(a: A[]): A; function f<A>(a: A[], b: A): A; function f(a: unknown, b?: unknown) { return b; } return f([given], $);",
};

const GENERICS = {
  "a type argument": "id<T>($)",
  "an instantiation expression": "const f = id<T>; return f($);",
  "a constraint": "const f = <A extends T,>(a: A) => a; return f($);",
  "a default type argument": "const f = <A = T,>(a: NoInfer<A>) => a; return f($);",
  "an earlier sibling": "second(given, $)",
  "a sibling in a spread": "last(...list(given), $)",
  "a spread array beside a sibling": "last(given, ...[$])",
  "a sibling in the same spread array": "second(...[given, $])",
  "a later sibling": "first($, given)",
  "a sibling in a rest": "last(given, given, $)",
  "an optional sibling": "orElse(absent<T>(), $)",
  "a callback beside a sibling": "orMake(absent<T>(), () => ($))",
  "an object beside a sibling": "within(given, { least: $ })",
  "a sibling property": "choose({ from: [given], initial: $ })",
  NoInfer: "strictly(given, $)",
  "a curried call": "curried(given)($)",
  "a keyed setter": 'put({ a: given, n: 1 }, "a", $)',
  "a partial update": "patch({ a: given, n: 1 }, { a: $ }).a",
  "forwarded arguments": "apply((a: T) => a, $)",
  "a value for a callback": "pipe($, (a: T) => a)",
  "a state setter": "const [get, set] = state(given); set($); return get();",
  "a state updater": "const [get, set] = state(given); set((old) => ($), true); return get();",
  "a generic constructor": "new Box<T>($).value",
  "a chain of methods": "Box.of(0).map(() => given).set($).value",
  "Array.push": "const all: T[] = []; all.push($); return all[0];",
  "Array.fill": "[given].fill($)[0]",
  "Array.splice": "const all = [given]; all.splice(0, 1, $); return all[0];",
  "Array.concat": "[given].concat([$])[1]",
  "Array.map": "[0].map<T>(() => ($))[0]",
  "Array.reduce": "[0].reduce<T>((a) => a, $)",
  "Map.set": 'new Map<string, T>().set("a", $).get("a")!',
  "Map's entries": 'new Map<string, T>([["a", $]]).get("a")!',
  "Set.add": "[...new Set<T>().add($)][0]",
};

const CLASSES = {
  "a field": "class C { a: T = $; } return new C().a;",
  "a static field": "class C { static readonly a: T = $; } return C.a;",
  "a private field": "class C { #a: T = $; get() { return this.#a; } } return new C().get();",
  "an accessor field": "class C { accessor a: T = $; } return new C().a;",
  "a static block": "class C { static a: T; static { C.a = $; } } return C.a;",
  "an assignment in a constructor": "class C { a: T; constructor() { this.a = $; } } return new C().a;",
  "a constructor's argument": "class C { constructor(public a: T) {} } return new C($).a;",
  "a parameter property's default": "class C { constructor(public a: T = $) {} } return new C().a;",
  "super()": "class C extends Box<T> { constructor() { super($); } } return new C().value;",
  "a method of super": "class C extends Box<T> { reset() { return super.set($); } } return new C(given).reset().value;",
  "a method's return": "class C { f(): T { return $; } } return new C().f();",
  "a getter": "class C { get a(): T { return $; } } return new C().a;",
  "a getter typed by its setter": "class C { get a() { return $; } set a(_: T) {} } return new C().a;",
  "a setter": "let a = given; const o = { set a(next: T) { a = next; } }; o.a = $; return a;",
};

const ASYNC = {
  "an async return": "async function f(): Promise<T> { return $; } return await f();",
  "a promise's resolve": "await new Promise<T>((resolve) => resolve($))",
  "Promise.then": "await Promise.resolve().then<T>(() => ($))",
  "a yield": "function* f(): Generator<T> { yield $; } return [...f()][0];",
  "a yield*": "function* f(): Generator<T> { yield* [$]; } return [...f()][0];",
  "a generator's return": "function* f(): Generator<never, T> { return $; } return f().next().value;",
  "a generator's next":
    "function* f(): Generator<undefined, T, T> { return yield; } const g = f(); g.next(); return g.next($).value!;",
  "an async yield":
    "async function* f(): AsyncGenerator<T, never> { yield $; throw 0; } return (await f().next()).value;",
};

const JSX = {
  "a JSX attribute": "const C = (p: { a: T }) => p.a; return (<C a={$} />) as T;",
  "a JSX child": "const C = (p: { children: T }) => p.children; return (<C>{$}</C>) as T;",
  "one of two JSX children": "const C = (p: { children: T[] }) => p.children[1]; return (<C>{given}{$}</C>) as T;",
  "a JSX spread": "const C = (p: { a: T }) => p.a; return (<C {...{ a: $ }} />) as T;",
  "a render prop": "const C = (p: { children: () => T }) => p.children(); return (<C>{() => ($)}</C>) as T;",
  "a class component":
    "class C { constructor(public props: { a: T }) {} render() { return this.props.a; } } return (<C a={$} />) as T;",
  "a component's type argument": "((<Select<T> value={$} />) as T)",
};

const NARROWING = {
  "a narrowed callee":
    'const f = id<boolean | ((a: T) => T)>((a) => a); return typeof f === "boolean" ? fail() : f($);',
  "a narrowed union":
    'const o = id<{ k: "t"; a: T } | { k: "n"; a: number | string }>({ k: "t", a: given }); if (o.k !== "t") throw 0; o.a = $; return o.a;',
  instanceof:
    "class C extends Box<T> {} const o: unknown = new C(given); if (!(o instanceof C)) throw 0; return o.set($).value;",
  "an assertion function":
    "function is(o: unknown): asserts o is Box<T> {} const o: unknown = new Box(given); is(o); return o.set($).value;",
  "a variable narrowed to undefined": "let a: T | undefined = undefined; if (!a) a = $; return a;",
};

const CONVERSIONS = {
  "a property inferred from a conversion": "const o = { a: (SEED) satisfies T }; o.a = $; return o.a;",
  "a box inferred from a fallback": "const a = absent<T>() ?? (SEED); return new Box(a).set($).value;",
};

const OFFERS = {
  "the right of ??": "const a = absent<T>() ?? ($); return a;",
  "the right of ||": "const a = absent<T>() || ($); return a;",
  "a default in a pattern": "const { a = $ } = { a: absent<T>() }; return a;",
  "a fallback in a callback": "[absent<T>()].map((a) => a ?? ($))[0]",
  "a fallback in a generic call": "id(absent<T>() ?? ($))",
};

const OTHER_FILES: [name: string, other: string, code: string][] = [
  ["another file's satisfies", "{ a: ($) satisfies T }", "const o = { ...OTHER }; o.a = $; return o.a;"],
  ["another file's fallback", "absent<T>() ?? ($)", "const a: typeof OTHER = $; return a;"],
  ["another file's generic call", "second(given, $)", "new Box(OTHER).set($).value"],
  ["another file's function", "() => absent<T>() ?? ($)", "second(OTHER(), $)"],
];

const named = (table: Record<string, string>) =>
  Object.entries(table).map(([name, code]) => ({ name, code, sibling: /sibling|generic overload/.test(name) }));

/** Every place that has a type of its own. `SEED` in its code is a good literal. */
export const PLACES: Place[] = [
  ...[DECLARATIONS, DESTRUCTURING, FUNCTIONS, GENERICS, CLASSES, ASYNC, JSX, NARROWING, CONVERSIONS].flatMap(named),
  { name: "a cast of an object", code: "const o = { a: $ } as { a: T }; return o.a;", cast: true },
  {
    name: "a cast to a union of tuples",
    code: 'const o = ["a", $] as ["a", T] | ["b", string | number]; return o[1] as T;',
    cast: true,
  },
  ...named(OFFERS).map((place) => ({ ...place, offer: true as const })),
  ...OTHER_FILES.map(([name, other, code]) => ({ name, other, code, sibling: code.startsWith("second") })),
];
