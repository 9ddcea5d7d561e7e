"use literals";
import type { Cents } from "../../cents.ts";

const RATE = 1;
namespace Tax { export const RATE = 2; }
namespace Tax { export const flat: Cents = RATE; }
export const x = [RATE, Tax.flat];
