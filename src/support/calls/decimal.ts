import { dataOf } from "../../model/audit.ts";
import type { PackageCalls } from "./call.ts";

const ARITHMETIC = "plus|minus|times|div|mod|add|sub|mul|dividedBy|cmp|eq|equals|gte?|lte?";

function numbers(name: string, constructor: string): PackageCalls {
  const paths = new RegExp(`^(?:${constructor})?$|(?:^|\\.)(?:${ARITHMETIC})$`);
  return {
    name,
    parses: (path, [given]) => (paths.test(path) ? [given] : []),
    check: (exports, _, given) => void new (exports[constructor] ?? exports.default)(dataOf(given)),
  };
}

/** `decimal.js`. */
export const decimal: PackageCalls = numbers("decimal.js", "Decimal");

/** `big.js`, which has the same interface. */
export const big: PackageCalls = numbers("big.js", "Big");
