"use literals";
export const x: bigint = 0xffn;
