import { wholeValue } from "../../lib/define/handlers.ts";
import { LIMITS } from "../../model/limits.ts";
import type { Content, Obstacle, Value } from "../../model/value.ts";

/** A folded primitive, or why there is none. */
export type Folded = Exclude<Content, { kind: "expression" }> | Omit<Obstacle, "start" | "end">;

const BOUND = 1n << BigInt(LIMITS.integerBits);
const TOO_LARGE: Folded = { cause: "limit", detail: `an integer may have ${LIMITS.integerBits} bits` };
const TOO_LONG: Folded = { cause: "limit", detail: `a string may have ${LIMITS.stringLength} characters` };
const INEXACT: Folded = { cause: "inexact", detail: "only exact integer arithmetic is folded" };

/** Whether an operator gives a number for numbers. */
export const isArithmetic = (operator: string): boolean => /^(?:[-+*/%&|^~]|\*\*|<<|>>>?)$/.test(operator);

/** A number or bigint token, exact however it is spelled. */
export function foldNumber(raw: string, value: number | bigint): Folded {
  if (raw.length > LIMITS.integerBits) return TOO_LARGE;
  if (typeof value === "bigint") return integer(value, true);
  const digits = raw.includes("_") ? raw.replaceAll("_", "") : raw;
  if (!/^(?:\d+$|0[box])/i.test(digits)) return { kind: "float", value, decimal: digits };
  return integer(BigInt(Number.isSafeInteger(value) ? value : digits), false);
}

/** A string, unless it is too long. */
export function foldString(value: string, children?: readonly Value[]): Folded {
  return value.length > LIMITS.stringLength ? TOO_LONG : { kind: "string", value, children };
}

/** Undefined for an operator that never gives a literal. */
export function foldUnary(operator: string, operand: Value): Folded | undefined {
  if (operand.kind === "float" && operator === "+")
    return { kind: "float", value: operand.value, decimal: operand.decimal };
  if (operand.kind === "float" && operator === "-") {
    const decimal = operand.decimal.startsWith("-") ? operand.decimal.slice(1) : `-${operand.decimal}`;
    return { kind: "float", value: -operand.value, decimal };
  }
  if (!isNumeric(operand) || !"+-~".includes(operator)) return undefined;
  const whole = wholeOf(operand);
  if (whole === undefined) return INEXACT;
  return integer(operator === "-" ? -whole : operator === "~" ? ~whole : whole, isBig(operand));
}

/** Undefined for an operator that never gives a literal. */
export function foldBinary(operator: string, left: Value, right: Value): Folded | undefined {
  if (operator === "+" && (left.kind === "string" || right.kind === "string")) return foldJoin([left, right]);
  if (!isNumeric(left) || !isNumeric(right) || !isArithmetic(operator)) return undefined;
  const a = wholeOf(left);
  const b = wholeOf(right);
  if (a === undefined || b === undefined || isBig(left) !== isBig(right)) return INEXACT;
  const result = calculate(operator, a, b, isBig(left));
  return typeof result === "bigint" ? integer(result, isBig(left)) : result;
}

/** Joins primitives as `+` and templates do. */
export function foldJoin(parts: readonly Value[]): Folded | undefined {
  let text = "";
  for (const part of parts) {
    if (!("value" in part) || part.kind === "bytes") return undefined;
    text += String(numberOf(part) ?? part.value);
    if (text.length > LIMITS.stringLength) return TOO_LONG;
  }
  // Flat, so that a long chain of `+` is not a deep tree. Empty pieces are left out, as doubling them has no limit.
  const pieces = parts.flatMap((part) =>
    part.kind !== "string" ? [part] : part.value === "" ? [] : (part.children ?? [part]),
  );
  return foldString(text, pieces.length > 10_000 ? undefined : pieces);
}

const IN_JAVASCRIPT: Readonly<Record<string, (a: number, b: number) => number>> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "%": (a, b) => a % b,
  "**": (a, b) => a ** b,
  "&": (a, b) => a & b,
  "|": (a, b) => a | b,
  "^": (a, b) => a ^ b,
  "<<": (a, b) => a << b,
  ">>": (a, b) => a >> b,
  ">>>": (a, b) => a >>> b,
  "unary +": (a) => a,
  "unary -": (a) => -a,
  "unary ~": (a) => ~a,
};

/** What JavaScript computes for an operator on numbers, if that is not the number that `folded` holds. */
export function computedBy(
  operator: string,
  operands: readonly Value[],
  folded: Value,
): { computed: number } | undefined {
  const apply = IN_JAVASCRIPT[operands.length === 1 ? `unary ${operator}` : operator];
  const numbers = operands.map(numberOf);
  if (!apply || numbers.includes(undefined)) return undefined;
  const computed = apply(numbers[0]!, numbers[1]!);
  return Object.is(computed, numberOf(folded)) ? undefined : { computed };
}

/** The `number` that JavaScript has for a value, if it is one. */
function numberOf(value: Value): number | undefined {
  return value.computed ?? (isNumeric(value) && !isBig(value) ? Number(value.value) : undefined);
}

function calculate(operator: string, a: bigint, b: bigint, big: boolean): bigint | Folded {
  const bits = BigInt(LIMITS.integerBits);
  switch (operator) {
    case "+":
      return a + b;
    case "-":
      return a - b;
    case "*":
      return a * b;
    case "/":
      return b !== 0n && (big || a % b === 0n) ? a / b : INEXACT;
    case "%":
      return b === 0n ? INEXACT : a % b;
    case "&":
      return a & b;
    case "|":
      return a | b;
    case "^":
      return a ^ b;
    case "**": {
      if (b < 0n) return INEXACT;
      if (a >= -1n && a <= 1n) return a ** (b > 2n ? 2n + (b % 2n) : b);
      // Judged before it is computed: `9 ** 9 ** 9` would take minutes.
      return BigInt((a < 0n ? -a : a).toString(2).length - 1) * b > bits ? TOO_LARGE : a ** b;
    }
    case ">>>":
      return big ? INEXACT : BigInt.asUintN(32, a) >> (b & 31n);
    default:
      if (b < 0n) return INEXACT;
      if (operator === ">>") return a >> (b > bits ? bits : b);
      return b > bits ? TOO_LARGE : a << b;
  }
}

function integer(value: bigint, big: boolean): Folded {
  return value >= BOUND || -value >= BOUND ? TOO_LARGE : { kind: "integer", value, big };
}

function isNumeric(value: Value): value is Value<"integer" | "float"> {
  return value.kind === "integer" || value.kind === "float";
}

const isBig = (value: Value): boolean => value.kind === "integer" && !!value.big;

function wholeOf(value: Value<"integer" | "float">): bigint | undefined {
  return value.kind === "integer" ? value.value : wholeValue(value.decimal);
}
