"use literals";
export const x: unknown = 0;
