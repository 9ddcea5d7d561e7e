import { type Brand, defineLiteral } from "unplugin-literals";

/** A length of time in milliseconds. */
export type Duration = Brand<number, "Duration">;

export const Duration = defineLiteral<Duration>({
  string(literal, { error }) {
    const units = new Map(Object.entries({ ms: 1, s: 1000, m: 60_000, h: 3_600_000 }));
    if (!/^(\d+[a-z]+)+$/.test(literal.value)) throw error('write amounts with units, as in "5m30s"');
    let total = 0;
    for (const { 1: amount, 2: unit, index } of literal.value.matchAll(/(\d+)([a-z]+)/g)) {
      const size = units.get(unit);
      const start = index + amount.length;
      if (!size) throw error("the units are ms, s, m and h", literal, [start, start + unit.length]);
      total += Number(amount) * size;
    }
    if (!Number.isSafeInteger(total)) throw error("it is too long to count in milliseconds");
    return total;
  },
});
