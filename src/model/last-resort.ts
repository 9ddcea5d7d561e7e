import type { Definition } from "./definition.ts";
import type { Member } from "./expected-type.ts";

/**
 * Whether a definition is the built-in one for `RegExp`, `Intl.Locale` or a type of Temporal. Nearly any string is a
 * pattern, so these take only a string that TypeScript rejects and that no other definition could take.
 */
export const isLastResort = ({ file, name }: Definition): boolean =>
  name.endsWith("FromText") && file.endsWith("/platform.d.ts");

/** Some members without those of last resort. */
export const withoutLastResorts = <Each extends Member>(members: readonly Each[]): Each[] =>
  members.filter((member) => member.kind !== "defined" || !isLastResort(member.definitions[0]));
