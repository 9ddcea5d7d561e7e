"use literals";
import type { Even } from "../../types.ts";

const none = undefined as Even | undefined;

export const x: Even = none || 2;
