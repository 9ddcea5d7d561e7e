"use literals";

const seen: Map<string, number> | boolean = { home: 2 };
export const x = seen.get("home");
