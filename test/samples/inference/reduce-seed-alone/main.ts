"use literals";
import { Even } from "../../types.ts";

const typed = new Even(0);

export const x = [typed].reduce((a, b) => a.add(b), 2);
