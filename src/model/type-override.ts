import type { Definition } from "./definition.ts";
import { candidatesFor, type DefinedMember, type TypedSite } from "./expected-type.ts";
import type { Slot } from "./site.ts";

/** A literal as the checker should see it: with the type of one of the definitions. With none, whatever type is expected. */
export interface TypeOverride extends Slot {
  readonly definitions: readonly Definition[];
}

/** How a typed site looks to the checker once it is converted, by `member` if it is known which one took it. */
export function overrideOf({ site, expected }: TypedSite, member?: DefinedMember): TypeOverride {
  const { start, end, grammar, value } = site;
  return {
    start,
    end,
    grammar,
    definitions: (member ? [member] : candidatesFor(value, expected)).map(({ definitions }) => definitions[0]),
  };
}
