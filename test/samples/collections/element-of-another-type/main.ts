"use literals";
export const x: Set<number> = ["text"];
