import type { Outcome } from "../../model/outcome.ts";
import type { Site } from "../../model/site.ts";
import type { TypeOverride } from "../../model/type-override.ts";
import { fewestThat } from "./confirm.ts";
import { type TypeError, View } from "./view.ts";

/** The converted offers that give the file errors which it did not have, as code after them treats them as plain. */
export function harmfulOffers<Offer extends { readonly override: TypeOverride }>(
  view: View,
  offers: readonly Offer[],
  asWritten: () => readonly TypeError[],
): readonly Offer[] {
  const isNew = (error: TypeError): boolean =>
    !asWritten().some(({ start, code }) => start === error.start && code === error.code);
  const newErrorsIn = ({ errors }: View): number => errors.filter(isNew).length;
  const without = (some: readonly Offer[]): number => {
    const gone = new Set(some.map(({ override }) => override));
    return View.open(
      view.subject,
      view.overrides.filter((each) => !gone.has(each)),
      newErrorsIn,
    );
  };
  const now = offers.length > 0 ? newErrorsIn(view) : 0;
  const least = now > 0 ? without(offers) : 0;
  return least < now ? fewestThat((some) => without(some) <= least, offers) : [];
}

/** Whether a number has become a number, or a string a string. The new value then serves wherever the old one did. */
export function keepsItsPrimitive({ value }: Site, outcome: Outcome): boolean {
  const code = outcome.is === "replace" ? outcome.replacement.code : "";
  if (value.kind === "string") return code.startsWith('"');
  return (value.kind === "float" || (value.kind === "integer" && !value.big)) && !Number.isNaN(Number(code));
}
