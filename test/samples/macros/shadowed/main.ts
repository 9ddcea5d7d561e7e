import { join as j } from "../barrel.ts";

export const x = [j(1), ((j: (n: number) => number) => j(1))((n) => n + 1)];
