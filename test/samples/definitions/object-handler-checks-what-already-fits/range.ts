import { defineLiteral } from "unplugin-literals";

export interface Range {
  from: number;
  to: number;
}
export const Range = defineLiteral<Range>({
  object({ value }) {
    const range = value as unknown as Range;
    if (range.from > range.to) throw new Error("it runs backwards");
    return range;
  },
});
