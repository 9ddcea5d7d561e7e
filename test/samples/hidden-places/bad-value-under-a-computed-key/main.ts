"use literals";
import type { Cents } from "../../cents.ts";

export const x = (key: "small" | "large"): { small?: Cents; large?: Cents } => ({ [key]: -1 });
