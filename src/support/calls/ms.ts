import { textOf } from "../../model/audit.ts";
import type { PackageCalls } from "./call.ts";

/** `ms`, which returns nothing for text that it cannot read. */
export const ms: PackageCalls = {
  name: "ms",
  parses: (path, [given]) => (/^(?:ms|parse|parseStrict)?$/.test(path) && textOf(given) !== undefined ? [given] : []),
  check(exports, _, given) {
    if (!Number.isFinite((exports.ms ?? exports.default)(textOf(given)))) return "it is no duration";
  },
};
