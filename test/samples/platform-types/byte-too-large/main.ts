"use literals";
export const x: Uint8Array = [1, 256];
