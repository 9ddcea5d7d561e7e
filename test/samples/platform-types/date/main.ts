"use literals";
export const x: Date = "2024-02-29";
