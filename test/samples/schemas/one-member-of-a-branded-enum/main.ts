"use literals";
import { z } from "zod";

export const Level = z.enum(["low", "high"]).brand<"Level">();
type High = Extract<z.infer<typeof Level>, "high">;

export const good: High = "high";
export const bad: High = "low";
