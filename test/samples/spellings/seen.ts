import { defineLiteral } from "unplugin-literals";

/** Shows what its handler was given. */
export class Seen {
  constructor(readonly text: string) {}
  toJSON() {
    return this.text;
  }
}
export const seen = defineLiteral({
  integer: ({ value, raw }) => `integer ${value} ${raw}`,
  float: ({ value, decimal, raw }) => `float ${value} ${decimal} ${raw}`,
  string: ({ value, raw }) => `string ${value} ${raw}`,
  boolean: ({ value }) => `boolean ${value}`,
  into: (text: string) => new Seen(text),
});
