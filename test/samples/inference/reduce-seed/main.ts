"use literals";
import { Even } from "../../types.ts";

const typed = new Even(0);

export const x: Even = [typed].reduce((a, b) => a.add(b), 2);
