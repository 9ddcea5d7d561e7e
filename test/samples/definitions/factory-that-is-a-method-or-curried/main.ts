"use literals";
import type { ByClass, ByCurrying, ByObject } from "./uses.ts";

export const x = [1 as ByObject, 1 as ByClass, 1 as ByCurrying];
