type Bits = 8 | 16 | 32 | 64 | 128;

/** The name of an integer type with a fixed number of bits. */
export type FixedWidth = `${"U" | "I"}${Bits}`;

/** The name of any standard integer type. */
export type Width = FixedWidth | "Usize" | "Isize";

/** The least and the greatest value of a width. Computed, as a table would bring every width into a bundle. */
export function limitsOf(width: Width): [min: bigint, max: bigint] {
  const signed = width[0] === "I";
  if (width.endsWith("size")) {
    const max = BigInt(Number.MAX_SAFE_INTEGER);
    return [signed ? -max : 0n, max];
  }
  const count = 1n << BigInt(width.slice(1));
  return signed ? [-count / 2n, count / 2n - 1n] : [0n, count - 1n];
}
