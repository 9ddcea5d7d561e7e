import { hash } from "node:crypto";
import type { Definition } from "./definition.ts";
import { candidatesFor, type DefinedMember, type TypedSite } from "./expected-type.ts";
import { memo } from "./memo.ts";
import type { Slot, Wrapper } from "./site.ts";

/** A literal as the checker should see it: with the type of one of the definitions. With none, whatever type is expected. */
export interface LiteralOverride extends Slot {
  readonly definitions: readonly Definition[];
  /** The type as it can be written at the literal, where no definition's constant has just that type. */
  readonly spelled?: string;
}

/** A change to a file that only the checker sees. */
export type TypeOverride = LiteralOverride | Wrapper;

/** By file, the changes to it. */
export type Overrides = ReadonlyMap<string, readonly TypeOverride[]>;

/** How a typed site looks to the checker once it is converted, by `member` if it is known which one took it. */
export function overrideOf({ site, expected, spellings }: TypedSite, member?: DefinedMember): LiteralOverride {
  const { start, end, grammar, value } = site;
  const members = member ? [member] : candidatesFor(value, expected);
  const spelled = members.length === 1 ? spellings?.get(members[0].name) : undefined;
  return { start, end, grammar, spelled, definitions: members.map(({ definitions }) => definitions[0]) };
}

/** Takes an expression out of inference: it gets whatever type the rest of the program expects of it. */
export const maskOf = ({ start, end, grammar }: Slot): LiteralOverride => ({ start, end, grammar, definitions: [] });

/** A mask whose type is `never`, whatever is expected of it. */
export const neverMaskOf = (slot: Slot): LiteralOverride => ({ ...maskOf(slot), spelled: "never" });

const keys = new WeakMap<object, string>();

/** Equal for equal lists of overrides. */
export const keyOfOverrides = (overrides: readonly TypeOverride[]): string =>
  overrides.length === 0 ? "" : memo(keys, overrides, () => hash("md5", JSON.stringify(overrides)));

/** Equal for equal overrides of equal files. */
export const keyOfAllOverrides = (overrides: Overrides): string =>
  memo(keys, overrides, () =>
    [...overrides]
      .map(([file, list]) => `${file} ${keyOfOverrides(list)}`)
      .sort()
      .join("\n"),
  );

/** For a file that imports no conversion. */
export const NO_OVERRIDES: Overrides = new Map();
