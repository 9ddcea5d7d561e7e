// What the generated modules are made of.

/** The files that all modules share. `Id` comes from id.ts, which each variant has its own of. */
export const LIBRARY = {
  "src/model.ts": `import type { Id } from "./id.ts";
export interface Order {
  id: Id;
  buyer: Id;
  depot?: Id;
  lines: { item: Id; quantity: number }[];
  status: "open" | "paid" | "sent";
}
export type Result<T> = { ok: true; value: T } | { ok: false; reason: string };
export class Store<Key, Value> {
  readonly entries: [Key, Value][] = [];
  constructor(readonly limit = 100) {}
  put(key: Key, value: Value): this {
    if (this.entries.length < this.limit) this.entries.push([key, value]);
    return this;
  }
}
export function find(note: RegExp): unknown[];
export function find(id: Id, depth?: number): unknown[];
export function find(ids: Id[], options: { limit: number }): unknown[];
export function find(...query: unknown[]) {
  return query;
}
export const firstOr = <T>(items: readonly T[], fallback: T): T => items[0] ?? fallback;
export function retry<T>(task: (attempt: number) => T, { times = 1 }: { times?: number; delay?: number } = {}): T {
  return task(times);
}
export function groupBy<T, Key extends string>(items: T[], keyOf: (item: T) => Key) {
  const groups: Partial<Record<Key, T[]>> = {};
  for (const item of items) (groups[keyOf(item)] ??= []).push(item);
  return groups;
}
`,
  "src/view.ts": `import type { Id } from "./id.ts";
export function h(tag: string | ((props: any) => h.JSX.Element), props: object | null, ...children: unknown[]) {
  return typeof tag === "string" ? { tag, props, children } : tag({ ...props, children });
}
export declare namespace h.JSX {
  type Element = { tag: string; props: object | null; children: unknown[] };
  type IntrinsicElements = Record<"div" | "ul" | "li" | "h2", { class?: string; tabIndex?: number }>;
}
export const Link = (props: { to: Id; label: string; width?: number }): h.JSX.Element => h("a", props);
export const Select = <T>(props: { options: T[]; chosen: T }): h.JSX.Element => h("select", props);
`,
};

// No checked literal stands in a callee, as in a chain of calls, since unplugin-macros does not look there.
// A passage declares `name`. It gets `id()` for a checked literal, `int()` and `word()` for ordinary ones, and
// `some(make)` for a list of 2 to 4.

/** Passages for any module. */
export const PASSAGES = [
  ({ name, id, int, some }) => `const ${name}: Order = {
  id: ${id()},
  buyer: ${id()},
  lines: [${some(() => `{ item: ${id()}, quantity: ${int()} }`)}],
  status: "open",
};`,

  ({ name, id, int, some }) => `function ${name}Totals(lines: Order["lines"], rate = 1.2) {
  const large = lines.filter((line) => line.quantity > ${int()});
  const total = large.reduce((sum, line) => sum + line.quantity * rate, 0);
  return [large.length, Math.min(total, ${int()}), ${int()}];
}
const ${name} = ${name}Totals([${some(() => `{ item: ${id()}, quantity: ${int()} }`)}]);`,

  ({ name, id, int, word }) => `const ${name} = new Store<Id, { label: string; weight: number }>(${int()});
${name}.put(${id()}, { label: ${word()}, weight: 0.5 });
${name}.put(${id()}, { label: ${word()}, weight: ${int()} });`,

  ({ name, id, int, some }) =>
    `const ${name} = [find(${id()}, ${int()}), find([${some(id)}], { limit: ${int()} }), find(/draft/)];`,

  ({ name, id, some }) => `const ${name}Known: Id[] = [${some(id)}];
const ${name} = { first: firstOr(${name}Known, ${id()}), listed: ${name}Known.includes(${id()}) };`,

  ({ name, id, int }) =>
    `const ${name} = retry<Id>((attempt) => (attempt > 2 ? ${id()} : ${id()}), { times: ${int()}, delay: 250 });`,

  ({ name, id, int, word, some }) => `function ${name}Load(count: number): Result<{ owner: Id; members: Id[] }> {
  if (count < 0) return { ok: false, reason: ${word()} };
  return { ok: true, value: { owner: ${id()}, members: [${some(id)}] } };
}
const ${name} = ${name}Load(${int()});`,

  ({ name, id, int, word, some }) => `const ${name} = [${some(word)}].map(
  (label, index): Pick<Order, "id" | "depot"> & { label: string } => ({
    id: ${id()},
    depot: index % 2 === 0 ? ${id()} : undefined,
    label: label.padEnd(${int()}, ".").slice(0, 12),
  }),
);`,

  ({ name, id, int, word }) => `class ${name}Service {
  owner: Id = ${id()};
  attempts = 0;
  assign(to?: Id) {
    this.attempts += 1;
    this.owner = to ?? ${id()};
    return { owner: this.owner, attempts: this.attempts, tags: [${word()}, ${word()}], timeout: ${int()} };
  }
}
const ${name} = [new ${name}Service(), new ${name}Service().assign(), new ${name}Service().assign(${id()})];`,

  ({ name, int, word, some }) => `const ${name} = Object.entries(
  groupBy([${some(() => `{ name: ${word()}, size: ${int()} }`)}], ({ size }) => (size > 40 ? "large" : "small")),
).map(([kind, items]) => ({ kind, names: items.map((item) => item.name).join(", "), page: 1 }));`,

  ({ name, int, word }) => `function ${name}Style(status: Order["status"]) {
  switch (status) {
    case "open":
      return { width: ${int()}, title: ${word()}, margin: [0, ${int()}] };
    default:
      return { width: Math.max(${int()}, 16), title: \`\${status}!\`, margin: [] };
  }
}
const ${name} = ${name}Style("paid");`,
];

/** Passages for a .tsx module. */
export const JSX_PASSAGES = [
  ({ name, id, int, word, some }) => `const ${name} = (
  <ul class=${word()}>
    {[${some(word)}].map((label, index) => (
      <li tabIndex={index + 1}>
        <Link to={${id()}} label={label} width={${int()}} />
      </li>
    ))}
  </ul>
);`,

  ({ name, id, word, some }) => `function ${name}Panel({ title, home = ${id()} }: { title: string; home?: Id }) {
  return (
    <div class="panel" tabIndex={0}>
      <h2>{title.toUpperCase()}</h2>
      <Link to={home} label=${word()} />
      <Select<Id> options={[${some(id)}]} chosen={${id()}} />
    </div>
  );
}
const ${name} = ${name}Panel({ title: ${word()} });`,
];
