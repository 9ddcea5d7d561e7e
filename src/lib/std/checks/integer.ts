import { limitsOf, type Width } from "../width.ts";

/** The value, if the width holds it. */
export function within(value: bigint, width: Width): bigint {
  const [min, max] = limitsOf(width);
  if (value < min || value > max) throw new RangeError(`${width[0] === "I" ? "an" : "a"} ${width} is ${min} to ${max}`);
  return value;
}

/** The value, if the width holds it and it is not zero. */
export function nonZeroWithin(value: bigint, width: Width): bigint {
  const [min, max] = limitsOf(width);
  if (value === 0n || value < min || value > max) {
    throw new RangeError(`a NonZero${width} is ${min === 0n ? `1 to ${max}` : `${min} to ${max}, and not 0`}`);
  }
  return value;
}
