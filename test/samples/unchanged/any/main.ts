"use literals";
export const x: any = 0;
