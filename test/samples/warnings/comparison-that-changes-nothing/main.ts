"use literals";
import type { Cents } from "../../cents.ts";
import type { Port } from "../../types.ts";

const port: Port = 80;
const cost: Cents = 0;
export const x = [port === 80, port === 70000, cost === 0];
