"use literals";
import type { Word } from "./schemas.ts";

export const word: Word = " ab ";
