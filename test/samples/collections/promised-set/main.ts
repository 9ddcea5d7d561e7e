"use literals";
const promised: Promise<Set<number>> = Promise.resolve([1]);
export const x = await promised;
