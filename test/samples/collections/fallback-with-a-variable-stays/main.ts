"use literals";
const set = undefined as Set<number> | undefined;
let one = 1;
export const x = set ?? [one];
