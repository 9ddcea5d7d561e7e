"use literals";
import type { Even } from "../../types.ts";
import { SIX } from "../barrel.ts";

export const x: Even = SIX;
