"use literals";
import type { Cents } from "../../cents.ts";
import { LIMIT } from "./limits.js";

export const x = LIMIT as Cents;
