"use literals";
import { Even } from "../../types.ts";

const typed = new Even(0);

export const x: Even = [{ e: typed }].reduce((sum, item) => sum.add(item.e), 2);
