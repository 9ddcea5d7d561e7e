import { dataOf, partOf } from "../../model/audit.ts";
import type { PackageCalls } from "./call.ts";

/** `cron-parser` 4 and 5. */
export const cronParser: PackageCalls = {
  name: "cron-parser",
  parses: (path, [given]) => (/^(?:parseExpression|(?:CronExpressionParser\.)?parse)$/.test(path) ? [given] : []),
  check({ CronExpressionParser: parser, default: old }, _, given, [, options]) {
    const strict = partOf(options, "strict");
    if (parser) parser.parse(dataOf(given), { strict: strict && dataOf(strict) });
    else old.parseExpression(dataOf(given));
  },
};
