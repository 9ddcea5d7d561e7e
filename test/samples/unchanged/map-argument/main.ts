"use literals";
export const x = new Map([["a", 1]]);
