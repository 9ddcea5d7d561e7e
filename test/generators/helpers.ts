/** The module `helpers.ts` of each generated project. It has no literal of a defined type. */
export const HELPERS = `
export const yes = Date.now() > 0;
export const fail = (): never => { throw new Error("this branch is not taken"); };
export const absent = <A,>(): A | undefined => undefined;
export const id = <A,>(value: A): A => value;
export const exact = <const A,>(value: A): A => value;
export const first = <A,>(a: A, _: A): A => a;
export const second = <A,>(_: A, b: A): A => b;
export const last = <A,>(...all: A[]): A => all[all.length - 1];
export const pair = <A, B>(a: A, b: B): [A, B] => [a, b];
export const list = <A,>(value: A): A[] => [value];
export const call = <A,>(make: () => A): A => make();
export const orElse = <A,>(value: A | undefined, fallback: A): A => value ?? fallback;
export const orMake = <A,>(value: A | undefined, make: () => A): A => value ?? make();
export const strictly = <A,>(_: A, value: NoInfer<A>): A => value;
export const curried = <A,>(_: A) => (value: A): A => value;
export const put = <O, K extends keyof O>(holder: O, key: K, value: O[K]): O[K] => (holder[key] = value);
export const patch = <O,>(holder: O, change: Partial<O>): O => ({ ...holder, ...change });
export const choose = <A,>(options: { from: A[]; initial: A }): A => options.initial;
export const within = <A,>(_: A, range: { least: A }): A => range.least;
export const log = <P extends unknown[]>(...all: P): number => all.length;
export const tag = <A,>(_: TemplateStringsArray, value: A): A => value;
export const pipe = <A, B>(value: A, step: (value: A) => B): B => step(value);
export const apply = <P extends unknown[], R>(run: (...all: P) => R, ...all: P): R => run(...all);
export const use = (...all: unknown[]): number => all.length;
export function state<A>(value: A) {
  const set = (next: A | ((old: A) => A), isUpdater = false) => (value = isUpdater ? (next as (old: A) => A)(value) : (next as A));
  return [() => value, set] as const;
}
export class Box<A> {
  constructor(public value: A) {}
  set(value: A): this { this.value = value; return this; }
  map<B>(change: (value: A) => B): Box<B> { return new Box(change(this.value)); }
  static of<B>(value: B): Box<B> { return new Box(value); }
}
export type Result<A> = { ok: true; value: A } | { ok: false; value?: undefined; reason: string };
export const ok = <A,>(value: A): Result<A> => ({ ok: true, value });

/** An element is what its component returns. */
export function h(type: any, props: object | null, ...children: unknown[]): any {
  const all = { ...props, ...(children.length > 0 && { children: children.length > 1 ? children : children[0] }) };
  return typeof type === "string" ? all : type.prototype?.render ? new type(all).render() : type(all);
}
export declare namespace h.JSX {
  type Element = any;
  interface ElementAttributesProperty { props: {} }
  interface ElementChildrenAttribute { children: {} }
  interface IntrinsicElements { div: { title?: string; tabIndex?: number; children?: unknown } }
}
export const Select = <A,>(props: { options?: A[]; value: A }) => props.value;
`;

const names = [...HELPERS.matchAll(/^export (?:const|function|class) (\w+)/gm)].map(([, name]) => name);

/** Imports all of the helpers. */
export const IMPORT_HELPERS = `import { ${names.join(", ")}, type Result } from "./helpers.ts";`;
