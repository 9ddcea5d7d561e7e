import { type Type, TypeFormatFlags } from "typescript/sync";
import { keysToType } from "../../model/definition.ts";
import type { TypedSite } from "../../model/expected-type.ts";
import type { Span } from "../../model/span.ts";
import type { Typed } from "./verdict.ts";
import type { View } from "./view.ts";

const IN_FULL = TypeFormatFlags.NoTruncation | TypeFormatFlags.UseFullyQualifiedType;

/** A type as it can be written at an expression. */
export const spell = (view: View, type: Type, at: Span): string =>
  view.queries.checker.typeToString(type, view.nodes([at])[0], IN_FULL);

/**
 * Adds to a typed site how its types can be written where it stands. An override needs that for a type such as
 * `Set<number>`, which no definition's constant has. The verdict must be from this view.
 */
export function withSpellings(view: View, { typed, types }: Pick<Typed, "typed" | "types">): TypedSite {
  const { site, expected } = typed;
  const isInexact = expected.members.some(
    (member) => member.kind === "defined" && (member.definitions[0].generic || !keysToType(member.definitions[0])),
  );
  if (!isInexact || site.spelling === "lit" || site.place.other?.is === "compared") return typed;
  const spellings = new Map<string, string>();
  for (const type of types.flatMap((each) => view.queries.present(each))) {
    const [member] = view.describer.describe([type], site.value, false).members;
    if (member?.kind === "defined") spellings.set(member.name, spell(view, type, typed.keyOf ?? site));
  }
  return { ...typed, spellings };
}
