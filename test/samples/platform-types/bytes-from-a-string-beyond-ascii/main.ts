"use literals";
export const x: Uint8Array = "aé";
