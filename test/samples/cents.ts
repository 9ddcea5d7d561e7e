import { type Brand, defineLiteral } from "unplugin-literals";

/** Turns 1.25 into 125, so a literal that is converted twice, or not at all, shows in its value. */
export type Cents = Brand<number, "Cents">;
export const Cents = defineLiteral<Cents>({
  float({ value }) {
    if (value < 0) throw new RangeError("it is negative");
    return Math.round(value * 100);
  },
});
