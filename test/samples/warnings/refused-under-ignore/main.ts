"use literals";

// @ts-ignore
export const x: Date = "yesterday";
