"use literals";
import { Even } from "../../types.ts";

const typed = new Even(0);
const second = <T>(_: T, b: T) => b;

export const x = second(typed, 2);
