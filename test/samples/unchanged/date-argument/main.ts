"use literals";
export const x = new Date(0);
