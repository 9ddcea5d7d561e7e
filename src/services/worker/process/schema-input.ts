import { wholeValue } from "../../../lib/define/handlers.ts";
import { isComposite, type Value } from "../../../model/value.ts";
import { alternativesOf, typesOf } from "../../../support/schemas/parts.ts";
import { childOf, type Schema } from "../../../support/schemas/schema.ts";
import { pointedAt } from "./thrown.ts";
import { plainData } from "./to-literal.ts";

type Types = readonly (string | undefined)[];

/**
 * A literal as data for a schema. A whole number becomes a bigint where only that is taken, or only that keeps its
 * digits. `takes` is for the literal as a whole. Throws for a number that would be rounded.
 */
export function inputFor(value: Value, schemas: readonly Schema[], takes?: Types): unknown {
  if (value.kind === "integer" || value.kind === "float") return numberFor(value, takes ?? typesOf(schemas, "input"));
  if (!isComposite(value)) return plainData(value);
  const holders = schemas.flatMap((schema) => alternativesOf(schema, "input"));
  return plainData(value, (child, step) =>
    inputFor(
      child,
      holders.flatMap(({ structure }) => childOf(structure, step, value.children.length) ?? []),
    ),
  );
}

function numberFor(value: Value<"integer" | "float">, types: Types): unknown {
  const number = plainData(value);
  if (typeof number !== "number") return number;
  const decimal = value.kind === "float" ? value.decimal : String(value.value);
  const safe = value.kind === "float" ? Math.abs(number) < 2 ** 53 : Number.isSafeInteger(number);
  const whole = types.includes("bigint") && (!types.includes("number") || !safe) ? wholeValue(decimal) : undefined;
  if (whole !== undefined) return whole;
  if (keepsDigits(decimal, number)) return number;
  throw pointedAt(value, `the schema takes it as a number, which would round it to ${number}`);
}

/** Whether a double has all the digits that were written, as it does for `0.1`. */
function keepsDigits(decimal: string, number: number): boolean {
  if (/NaN|Infinity/.test(decimal)) return true;
  const digitsOf = (text: string): string => text.replace(/e.*|\D/gi, "").replace(/^0+|0+$/g, "");
  const digits = digitsOf(decimal);
  if (digits === digitsOf(String(number))) return true;
  return digits.length <= 100 && digits === digitsOf(number.toPrecision(digits.length));
}
