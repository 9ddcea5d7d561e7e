"use literals";
export const x = Promise.resolve(0);
