/** UTF-16 offsets into a file's text, without its byte-order mark. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** Longer than any string. With `Infinity` for one end, V8 would keep the end of every span as a float. */
export const EVERYTHING: Span = { start: 0, end: 0x3f_ff_ff_ff };

/** The span alone, so that what holds it can be collected. */
export function spanOf({ start, end }: Span): Span {
  return { start, end };
}

/** Whether one span lies within another, or is the same. */
export function contains(outer: Span, inner: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

/** The items that no other one contains, in source order. */
export function outermost<T extends Span>(items: readonly T[]): T[] {
  let end = -1;
  return items
    .toSorted((a, b) => a.start - b.start || b.end - a.end)
    .filter((item) => item.start >= end && (end = item.end) >= 0);
}

/** A test for whether any of some sorted, separate spans holds a given one. */
export function heldBy(spans: readonly Span[]): (inner: Span) => boolean {
  return (inner) => {
    const last = spans[countWhile(spans, ({ start }) => start <= inner.start) - 1];
    return !!last && contains(last, inner);
  };
}

/** How many items at the start of a list pass a test that then fails for good. */
export function countWhile<T>(items: readonly T[], passes: (item: T, index: number) => boolean): number {
  let low = 0;
  for (let high = items.length; low < high;) {
    const middle = (low + high) >> 1;
    if (passes(items[middle], middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Equal for equal spans. */
export const keyOfSpan = ({ start, end }: Span): string => `${start} ${end}`;
