import { abbreviate, type Problem } from "../../model/problem.ts";
import type { Site, Suppression, Wrapper } from "../../model/site.ts";
import { contains, type Span } from "../../model/span.ts";
import type { TypeError } from "./view.ts";

/** Makes a comment one that TypeScript does not know, so that the errors under it show. */
export const disabled = ({ word }: Suppression): Wrapper => ({ ...word, before: "_", after: "" });

const startsIn = ({ start, end }: Span, error: Span): boolean => start <= error.start && error.start < end;

/** Whether a comment covers a line of a site's statement. */
export const touches = ({ line }: Suppression, { place: { statement } }: Site): boolean =>
  line.start < line.end && line.start < statement.end && statement.start < line.end;

/** Whether the error that TypeScript has for a bare literal is hidden. `errors` are those of the file as written. */
export function isSuppressed(
  site: Site,
  suppressions: readonly Suppression[],
  errors: () => readonly TypeError[],
): boolean {
  const near = site.spelling === "lit" || site.place.cast ? [] : suppressions.filter((each) => touches(each, site));
  if (near.length === 0 || near.some(({ line }) => startsIn(line, site))) return near.length > 0;
  // The error may stand at the name that is declared, or at the callee, some lines above.
  const own = errors().filter((error) => startsIn(site.place.statement, error));
  const isHidden = (error: Span): boolean => near.some(({ line }) => startsIn(line, error));
  return own.length > 0 && own.every(isHidden) && own.some(({ start }) => start < site.start);
}

/** A warning for each `@ts-expect-error` whose error the conversions have taken away. */
export function needlessSuppressions(
  suppressions: readonly Suppression[],
  converted: readonly Site[],
  before: () => readonly TypeError[],
  after: () => readonly TypeError[],
): { readonly suppression: Suppression; readonly warning: Problem }[] {
  return suppressions.flatMap((suppression) => {
    const { kind, line, word } = suppression;
    const near = kind === "expect-error" ? converted.filter((site) => touches(suppression, site)) : [];
    const isUnder = (error: Span): boolean => startsIn(line, error);
    if (near.length === 0 || !before().some(isUnder) || after().some(isUnder)) return [];
    const { raw } = (near.find((site) => contains(line, site)) ?? near[0]).value;
    const message = `this @ts-expect-error has no error left to expect: ${abbreviate(raw)} is valid, and is converted. Remove the comment`;
    return {
      suppression,
      warning: { start: word.start - 1, end: word.end, code: "needless-suppression" as const, message },
    };
  });
}
