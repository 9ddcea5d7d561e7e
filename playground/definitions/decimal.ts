import { Decimal } from "decimal.js";
import { defineLiteral } from "unplugin-literals";

// `decimal` is the literal's digits as text, so no double ever rounds them.
export const decimalLiteral = defineLiteral({
  float: ({ decimal }) => decimal,
  into: (digits: string) => new Decimal(digits),
});
