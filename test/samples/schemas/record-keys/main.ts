"use literals";
import { z } from "zod";

export const Prices = z.record(z.string().length(3, "three letters").brand<"Currency">(), z.number());

export const key: keyof z.infer<typeof Prices> = "EURO";
