"use literals";

function describe(of: string): string;
function describe(of: Map<string, number>): boolean;
function describe(of: unknown): unknown { return of; }
export const x = () => describe({ a: 1 }).trim();
