"use literals";
export const x: BigInt64Array = [1, -1];
