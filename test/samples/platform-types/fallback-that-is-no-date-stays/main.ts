"use literals";
const date = undefined as Date | undefined;
export const x = `${date ?? "never"}`;
