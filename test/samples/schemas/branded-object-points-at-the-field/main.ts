"use literals";
import type { Box } from "./schemas.ts";

export const b: Box = { size: 10 };
