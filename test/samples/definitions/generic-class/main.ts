"use literals";
import type { Money } from "../generic.ts";

export const x: Money<"EUR"> = 1.50;
