import { type Type, TypeFlags } from "typescript/sync";
import { fitToHandlers } from "../../lib/define/handlers.ts";
import type { Literal } from "../../lib/define/literal.ts";
import { log } from "../../model/debug.ts";
import { candidatesFor, type Expected, hasCandidates, mentionsDefinition } from "../../model/expected-type.ts";
import { isCastWhole, type Site } from "../../model/site.ts";
import { isComposite } from "../../model/value.ts";
import { tagParts } from "../../services/checker/schemas/brands.ts";
import { nameAt } from "./choose-schemas.ts";
import { PLAIN, type Verdict } from "./verdict.ts";
import type { View } from "./view.ts";

/** The verdict for a site if some types are expected of it. */
export function judge(view: View, site: Site, given: readonly Type[]): Verdict {
  if (given.length === 0) return PLAIN;
  const { describer } = view;
  const types = given.flatMap((type) => withConstraints(view, type));
  if (isCastWhole(site)) return castWhole(view, site, types);
  // No site stands inside these, so their parts are overloaded here.
  const deep = site.spelling !== "bare";
  if (!deep && !types.some(describer.mayBeDefined))
    return log.type.enabled ? { is: "plain", expected: describer.describe(types, site.value, false) } : PLAIN;
  const expected = describer.describe(types, site.value, deep);
  const converts =
    deep && (site.spelling === "lit" || isComposite(site.value))
      ? mentionsDefinition(expected)
      : hasCandidates(site.value, expected);
  if (converts) return { is: "typed", typed: { site, expected }, types, changesTypes: !!site.place.changesTypes };
  const contested = !site.place.other && expected.members.some(({ kind }) => kind === "defined");
  return { is: "plain", expected, doubt: contested ? "contested" : undefined };
}

/** A `T` that extends a defined type follows that type's rules, whatever else it stands for. */
export function withConstraints({ queries, describer }: View, type: Type): readonly Type[] {
  const isOpen = ({ flags }: Type): boolean => !!(flags & TypeFlags.InstantiableNonPrimitive);
  const members = queries.members(type);
  if (!members.some(isOpen)) return [type];
  const bounds = members.map((member) => {
    const bound =
      isOpen(member) && queries.once(`constraint ${member.id}`, () => queries.checker.getBaseConstraintOfType(member));
    return bound && describer.isDefined(bound) ? bound : member;
  });
  return bounds.every((bound, index) => bound === members[index]) ? [type] : bounds;
}

/** Tests cast partial objects on purpose, so none is run through its brand's validator. That is said, if it has a brand. */
function castWhole({ queries, subject }: View, site: Site, types: readonly Type[]): Verdict {
  const reason = "a cast of an object converts only what is in it";
  const members = types.flatMap((type) => queries.present(type));
  if (members.length === 0 || !members.every((member) => tagParts(queries, member).length > 0))
    return { is: "plain", reason };
  const name = nameAt(subject.context, site) ?? queries.name(members.length === 1 ? members[0] : types[0]);
  const unchecked = [`${name} is not checked as a whole by a cast of an array or object: write lit<${name}>(…)`];
  return { is: "plain", reason, expected: { name, members: [], unchecked } };
}

/** Whether some candidate has a handler for a site's kind of literal, or may have. */
export function hasHandler({ subject }: View, { value }: Site, expected: Expected): boolean {
  return candidatesFor(value, expected).some(({ definitions }) => {
    const kinds = subject.kindsOf(definitions[0]);
    return !kinds || !!fitToHandlers(value as unknown as Literal, (kind) => kinds.includes(kind));
  });
}
