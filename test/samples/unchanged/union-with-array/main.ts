"use literals";
export const x: Set<number> | number[] = [1, 1];
