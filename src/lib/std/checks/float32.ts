/** The finite values of a 32-bit float, for messages. */
export const FLOAT32_RANGE = "-3.4028235e38 to 3.4028235e38";

/**
 * The 32-bit float nearest to decimal digits, ties to even. `Math.fround(Number(decimal))` rounds twice, and is
 * wrong when the first rounding lands halfway between two 32-bit floats.
 */
export function nearestFloat32(decimal: string): number {
  const double = Number(decimal);
  const size = Math.abs(double);
  const below = Math.fround(size * (1 - Number.EPSILON));
  const above = Math.fround(size * (1 + Number.EPSILON));
  if (below === above || Number.isNaN(double)) return Math.fround(double);

  const halfway = (below + Math.min(above, 2 ** 128)) / 2;
  const [, whole, fraction, exponent = "0"] = /(\d*)\.?(\d*)(?:e([+-]?\d+))?$/i.exec(decimal)!;
  const scale = BigInt(exponent) - BigInt(fraction.length);
  // Every halfway point is a multiple of 2^-150, so both sides become integers.
  const written = (BigInt(whole + fraction) << 150n) * 10n ** (scale > 0n ? scale : 0n);
  const middle = BigInt(halfway * 2 ** 150) * 10n ** (scale < 0n ? -scale : 0n);
  return Math.sign(double) * (written === middle ? Math.fround(halfway) : written < middle ? below : above);
}
