"use literals";
export const a: Settings = { port: 0 };
