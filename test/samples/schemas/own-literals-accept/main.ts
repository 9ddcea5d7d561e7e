"use literals";
import type { Settings } from "./schemas.ts";

export const settings: Settings = {};
