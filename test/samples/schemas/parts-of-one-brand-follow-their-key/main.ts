"use literals";
import { z } from "zod";

export const Range = z.object({
  low: z.number().max(5, "too high").brand<"Bound">(),
  high: z.number().min(6, "too low").brand<"Bound">(),
});

export const good: z.infer<typeof Range> = { low: 1, high: 9 };
export const bad: z.infer<typeof Range> = { low: 7, high: 2 };
