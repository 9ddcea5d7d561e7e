"use literals";
export const x = {} as URL;
