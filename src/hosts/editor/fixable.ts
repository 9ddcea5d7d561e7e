import { numberOf } from "../../model/error-codes.ts";

/** What TypeScript says of a valid literal that is not converted. */
export const MISMATCHES: ReadonlySet<number> = new Set([
  1360, 2322, 2345, 2352, 2375, 2379, 2412, 2418, 2739, 2740, 2741, 2769,
]);

/** The numbers of the errors that may have a quick fix. */
export const FIXABLE: ReadonlySet<number> = new Set([
  ...MISMATCHES,
  ...["invalid", "no-handler", "ambiguous"].map((code) => numberOf(`literals/${code}`)),
]);
