"use literals";
import type { Even } from "../../types.ts";

const none = undefined as Even | undefined;

export const x = none ?? 2;
