"use literals";
const date = undefined as Date | undefined;
export const x = date ?? "2020-01-01";
