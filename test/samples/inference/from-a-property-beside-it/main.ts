"use literals";
import type { Port } from "../../types.ts";

const port: Port = 80;
const or = <T>(options: { given: T; otherwise: T }) => options.otherwise;

export const x = or({ given: port, otherwise: 70000 });
