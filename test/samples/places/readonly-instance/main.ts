"use literals";
import type { Even } from "../../types.ts";

export const x: Readonly<Even> = 2;
export const day: Readonly<Date> = "2024-02-29";
