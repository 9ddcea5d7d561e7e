"use literals";
import type { Id } from "./id.ts";

export const x: Id = 1;
