"use literals";
import type { Even } from "../../types.ts";
import { TWO as two } from "../barrel.ts";

export const x: Even = two;
