"use literals";
const TAIL = "\xff";
export const x: Uint8Array = "a\x80" + TAIL;
