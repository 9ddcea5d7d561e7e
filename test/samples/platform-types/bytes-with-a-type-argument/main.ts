"use literals";
export const x: Uint8Array<ArrayBuffer> = [1];
