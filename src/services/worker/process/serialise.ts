import { isPlainObject } from "../../../lib/define/literal.ts";
import { LIMITS } from "../../../model/limits.ts";

/** Stands for `into(data)` in a handler's result. Its fields are private, so that no handler comes to rely on them. */
export class StandIn {
  readonly #unit: number;
  readonly #data: unknown;

  constructor(unit: number, data: unknown) {
    this.#unit = unit;
    this.#data = data;
  }

  static open(standIn: StandIn): [unit: number, data: unknown] {
    return [standIn.#unit, standIn.#data];
  }
}

/** Says what in a result is not data. */
export class NotData extends Error {}

const TYPED_ARRAY = /^(?:(?:Ui|I)nt(?:8|16|32)|Uint8Clamped|Float(?:16|32|64)|Big(?:Ui|I)nt64)Array$/;
const MAX_LENGTH = 8 * LIMITS.stringLength;

/** Source code that gives exactly this data, on one line. The units of stand-ins are added to `intos`. */
export function serialise(data: unknown, intos: number[]): string {
  const trail: object[] = [];
  let length = 0;

  function code(value: unknown): string {
    switch (typeof value) {
      case "number":
        if (Number.isFinite(value)) return Object.is(value, -0) ? "-0" : String(value);
        return value < 0 ? `-${global("Infinity")}` : global(String(value));
      case "bigint":
        return `${value}n`;
      case "string":
        if (value.length > MAX_LENGTH) throw new NotData("more data than a bundle can hold");
        return quote(value);
      case "boolean":
        return String(value);
      case "undefined":
        return "void 0";
      case "object":
        break;
      default:
        throw new NotData(`a ${typeof value}`);
    }
    if (value === null) return "null";
    if (trail.includes(value)) throw new NotData("a cycle");
    if (trail.push(value) > LIMITS.nesting + 1) throw new NotData(`data that nests more than ${LIMITS.nesting} levels`);
    const text = composite(value);
    trail.pop();
    // Shared parts are written out each time, which can grow without bound.
    if ((length += 2) > MAX_LENGTH || text.length > MAX_LENGTH) throw new NotData("more data than a bundle can hold");
    return text;
  }

  function composite(value: object): string {
    if (value instanceof StandIn) {
      const [unit, inner] = StandIn.open(value);
      if (!intos.includes(unit)) intos.push(unit);
      return `${global(String(intos.indexOf(unit)))}(${code(inner)})`;
    }
    const list = (items: Iterable<unknown>): string => `[${Array.from(items, code).join(", ")}]`;
    const frozen = (text: string): string => (Object.isFrozen(value) ? `${global("Object")}.freeze(${text})` : text);
    if (Object.getOwnPropertySymbols(value).length > 0) throw new NotData("an object with a symbol key");
    if (isPlainObject(value)) {
      const entries = Object.entries(Object.getOwnPropertyDescriptors(value)).map(([key, property]) => {
        if (!("value" in property) || !property.enumerable)
          throw new NotData(`an object whose ${key} is a getter or hidden`);
        // Written plainly, `__proto__` would set the prototype.
        const name = key === "__proto__" ? '["__proto__"]' : /^[a-z_$][\w$]*$/i.test(key) ? key : quote(key);
        return `${name}: ${code(property.value)}`;
      });
      if (Object.getPrototypeOf(value) === null) entries.unshift("__proto__: null");
      return frozen(entries.length > 0 ? `{ ${entries.join(", ")} }` : "{}");
    }
    const name = String((value.constructor as { name?: unknown } | undefined)?.name || "an unnamed class");
    const exact =
      Object.getPrototypeOf(value) ===
      (globalThis as unknown as Record<string, { prototype?: unknown } | undefined>)[name]?.prototype;
    const make = (args: string): string => `new ${global(name)}(${args})`;
    if (exact && TYPED_ARRAY.test(name)) return make(list(value as Iterable<unknown>));
    const extra = exact && Object.keys(value).find((key) => !Array.isArray(value) || !/^\d+$/.test(key));
    if (extra) throw new NotData(`a ${name} with the extra property ${extra}`);
    if (exact && Array.isArray(value)) {
      const items = Array.from(value, (item, index) =>
        index in value ? code(item) : index === value.length - 1 ? "," : "",
      );
      return frozen(`[${items.join(", ")}]`);
    }
    if (exact && (value instanceof Map || value instanceof Set)) return make(value.size > 0 ? list(value) : "");
    if (exact && value instanceof Date) return make(code(value.getTime()));
    if (exact && value instanceof RegExp) return make(`${quote(value.source)}, ${quote(value.flags)}`);
    throw new NotData(`an instance of ${name}`);
  }

  return code(data);
}

const global = (name: string): string => `\0${name}\0`;

/** A string literal that is safe in any script, inside HTML too. */
function quote(text: string): string {
  return JSON.stringify(text).replace(
    /[\x7f-\x9f\u2028\u2029\ufeff]|<(?=[/!]|script)|(?<=\/[/*][#@] ?)s/gi,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}
