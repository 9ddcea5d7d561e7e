import { TypeFormatFlags } from "typescript/sync";
import { keysToType } from "../../model/definition.ts";
import type { TypedSite } from "../../model/expected-type.ts";
import type { Typed } from "./verdict.ts";
import type { View } from "./view.ts";

const IN_FULL = TypeFormatFlags.NoTruncation | TypeFormatFlags.UseFullyQualifiedType;

/**
 * Adds to a typed site how its types can be written where it stands. An override needs that for a type such as
 * `Set<number>`, which no definition's constant has. The verdict must be from this view.
 */
export function withSpellings(view: View, { typed, types }: Typed): TypedSite {
  const { site, expected } = typed;
  const isInexact = expected.members.some(
    (member) => member.kind === "defined" && (member.definitions[0].generic || !keysToType(member.definitions[0])),
  );
  if (!isInexact || site.spelling === "lit" || site.place.other?.is === "compared") return typed;
  const [node] = view.nodes([typed.keyOf ?? site]);
  const spellings = new Map<string, string>();
  for (const type of types.flatMap((each) => view.queries.present(each))) {
    const [member] = view.describer.describe([type], site.value, false).members;
    if (member?.kind === "defined") spellings.set(member.name, view.queries.checker.typeToString(type, node, IN_FULL));
  }
  return { ...typed, spellings };
}
