const WIDTH = 44;

/** A value as text, with its class. It reads the same in a browser and in Node, which `console.log` does not. */
export function inspect(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value !== "object" || value === null) return String(value);
  if (Array.isArray(value)) return list("[", value.map(inspect), "]");
  if (value instanceof Date) return `Date(${value.toISOString()})`;
  if (value instanceof Uint8Array) {
    return `Uint8Array(${Array.from(value, (byte) => byte.toString(16).padStart(2, "0")).join(" ")})`;
  }
  if (value instanceof Set) return list("Set { ", Array.from(value, inspect), " }");
  if (value instanceof Map) {
    const entries = Array.from(value, (entry) => entry.map(inspect).join(" => "));
    return list("Map { ", entries, " }");
  }
  // Bundlers rename classes, and leave a tag alone.
  const name = Symbol.toStringTag in value ? String(value[Symbol.toStringTag]) : (value.constructor?.name ?? "Object");
  if (value.toString && value.toString !== Object.prototype.toString) return `${name}(${String(value)})`;
  const fields = Object.entries(value).map(([key, field]) => `${key}: ${inspect(field)}`);
  return list(name === "Object" ? "{ " : `${name} { `, fields, " }");
}

/** Each export of a module as text. */
export const inspectAll = (exports: object): Record<string, string> =>
  Object.fromEntries(Object.entries(exports).map(([name, value]) => [name, inspect(value)]));

function list(open: string, items: readonly string[], close: string): string {
  const line = open + items.join(", ") + close;
  if (line.length <= WIDTH) return line;
  return `${open.trimEnd()}\n${items.join(",\n").replace(/^/gm, "  ")}\n${close.trimStart()}`;
}
