import { type Given, type GivenPart, isWhole } from "../../model/audit.ts";
import { abbreviate } from "../../model/problem.ts";
import { isComposite, stepTo, type Value } from "../../model/value.ts";

/**
 * What JavaScript makes of a folded value. A part under `as any` or `as unknown as` is bad on purpose, and so unknown.
 * With `ownCasts`, so is one under any cast, which is a site of its own.
 */
export function givenOf(value: Value, ownCasts = false): Given {
  const { start, end, form } = value;
  const at = { start, end, raw: abbreviate(value.raw) };
  const isHidden = form?.is === "cast" && (ownCasts || form.forced || /^(?:any|unknown|never)$/.test(form.type));
  if (isHidden || value.kind === "expression" || value.kind === "bytes") return { ...at, is: "unknown" };
  if (!isComposite(value)) {
    const data = value.computed ?? (value.kind === "integer" && !value.big ? Number(value.value) : value.value);
    return { ...at, is: "primitive", data };
  }
  const parts: GivenPart[] = [];
  let whole = true;
  for (const [index, child] of value.children.entries()) {
    const step = stepTo(value, index);
    const isSpread = step === undefined || (value.kind === "array" && child.raw.startsWith("..."));
    if (!isSpread) parts.push([step, givenOf(child, ownCasts)]);
    whole &&= !isSpread && isWhole(parts.at(-1)![1]);
    // A spread may replace the properties before it, and moves the elements after it.
    if (isSpread && value.kind === "array") break;
    if (isSpread) parts.length = 0;
  }
  return { ...at, is: value.kind, parts: value.kind === "object" ? [...new Map(parts)] : parts, whole };
}

/** A value without some of its parts, at any depth. */
export function without(given: Given, drops: (part: Given) => boolean): Given {
  const { start, end, raw } = given;
  if (drops(given)) return { start, end, raw, is: "unknown" };
  if (!("parts" in given)) return given;
  const parts = given.parts.map(([step, part]): GivenPart => [step, without(part, drops)]);
  return { ...given, parts, whole: given.whole && parts.every(([, part]) => isWhole(part)) };
}
