import { textOf, unchecked } from "../../model/audit.ts";
import { orUndefined } from "../../model/debug.ts";
import { parsedBy, type PlatformCalls } from "./call.ts";

/** Syntax that the program's engine may have and this one lack, each with a pattern that shows whether it does. */
const RECENT: readonly (readonly [uses: RegExp, sample: string])[] = [
  [/\(\?(?:[ims]+-?[ims]*|-[ims]+):/, "(?i:a)"],
  [/\(\?<([\w$]+)>[^]*\|[^]*\(\?<\1>/, "(?<a>a)|(?<a>b)"],
];

function compile(source: string, flags: string | undefined): void {
  try {
    void new RegExp(source, flags);
  } catch (error) {
    // The message repeats the pattern.
    throw new Error((error as Error).message.replace(/^[^]*: /, ""), { cause: error });
  }
}

/** `RegExp`, with or without `new`. A pattern is compiled and never run. */
export const regexp: PlatformCalls = {
  names: /^RegExp$/,
  check(_, [pattern, given]) {
    const [source, flags] = [textOf(pattern), textOf(given)];
    const ofFlags =
      flags === undefined ? undefined : parsedBy(given, "set of flags", () => new RegExp("", flags), false);
    if (ofFlags?.is === "bad" || source === undefined) return ofFlags;
    const under = (each: string | undefined) => parsedBy(pattern, "regular expression", () => compile(source, each));
    const verdicts = given && flags === undefined ? ["", "u", "v"].map(under) : [under(flags)];
    const verdict = verdicts.find(({ is }) => is === "good") ?? verdicts[0];
    const isTooNew = ([uses, sample]: (typeof RECENT)[number]): boolean =>
      uses.test(source) && !orUndefined("trying recent syntax", () => new RegExp(sample));
    return verdict.is === "bad" && RECENT.some(isTooNew)
      ? unchecked("the pattern has syntax that this version of Node lacks")
      : verdict;
  },
};
