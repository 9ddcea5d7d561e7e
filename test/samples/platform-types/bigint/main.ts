"use literals";
export const x: bigint = 2 ** 70;
