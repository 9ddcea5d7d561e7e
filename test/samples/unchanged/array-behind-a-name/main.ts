"use literals";
const all = [0];
export const x: number[] = all;
