"use literals";
export const x: Date = "2023-02-30";
