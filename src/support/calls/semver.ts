import { textOf } from "../../model/audit.ts";
import type { PackageCalls } from "./call.ts";

/** What each argument is. `valid`, `parse`, `clean` and `coerce` are there to be given anything. */
const FUNCTIONS: readonly (readonly [names: RegExp, kinds: readonly ("SemVer" | "Range" | undefined)[]])[] = [
  [/^(?:semver|major|minor|patch|inc)$/, ["SemVer"]],
  [/^(?:gte?|lte?|n?eq|r?compare|compare-?build|diff)$/, ["SemVer", "SemVer"]],
  [/^(?:range|min-?version)$/, ["Range"]],
  [/^(?:satisfies|gtr|ltr|outside)$/, ["SemVer", "Range"]],
  [/^(?:intersects|subset)$/, ["Range", "Range"]],
  [/^m(?:ax|in)-?satisfying$/, [undefined, "Range"]],
];

const kindsFor = (path: string): (typeof FUNCTIONS)[number][1] =>
  FUNCTIONS.find(([names]) => names.test(path.replace(/^(?:functions|classes|ranges)\./, "").toLowerCase()))?.[1] ?? [];

/** `semver`, and its single functions such as `semver/functions/gt`. */
export const semver: PackageCalls = {
  name: "semver",
  parses: (path, args) => kindsFor(path).map((kind, index) => kind && args[index]),
  check(exports, path, given, args) {
    const kinds = kindsFor(path);
    // A further argument may ask for loose parsing.
    const loose = args.length > kinds.length;
    const text = textOf(given);
    if (text !== undefined) void new exports.default[kinds[args.indexOf(given)]!](text, { loose });
  },
};
