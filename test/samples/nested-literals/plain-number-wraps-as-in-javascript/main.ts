"use literals";

export const x: Set<number> = [1 << 31, 1 << 32, 2 ** 53 + 1];
