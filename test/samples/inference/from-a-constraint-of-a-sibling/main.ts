"use literals";
import type { Cents } from "../../cents.ts";

const second = <T>(_: T, b: T) => b;
const usual = <T extends Cents>(price: T) => second(price, 1.25);

export const x = usual(0.5 as Cents);
