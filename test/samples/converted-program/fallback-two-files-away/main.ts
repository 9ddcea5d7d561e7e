"use literals";
import { overrides } from "./overrides.ts";

export const x = overrides.retry ?? "2m";
