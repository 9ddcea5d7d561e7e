"use literals";
import type { Port } from "../../types.ts";

const port: Port = 80;
const or = <T>(_get: () => T, otherwise: () => T) => otherwise();

export const x = or(
  () => port,
  () => 70000,
);
