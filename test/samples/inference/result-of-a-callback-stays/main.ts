"use literals";
import type { Port } from "../../types.ts";

const pipe = <A, B>(value: A, step: (value: A) => B) => step(value);
const port: Port = 80;
export const x = pipe(port, (given) => (given > 1024 ? given : 0));
