"use literals";

const clock: { readonly source: { now(): Date } } = Object.freeze({ source: { now() { return "2001-02-03"; } } });
export const x = clock.source.now();
