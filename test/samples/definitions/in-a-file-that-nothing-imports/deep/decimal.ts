import { defineLiteral } from "unplugin-literals";
import { Decimal } from "decimal.js";

export const decimalLiteral = defineLiteral({
  float: ({ decimal }) => decimal,
  into: (digits: string) => new Decimal(digits),
});
