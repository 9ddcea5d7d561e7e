"use literals";
import { z } from "zod";

export const Port = z.int().max(9, "too high").brand<"TextPort">();
export const FromText = z.string().transform(Number).brand<"TextPort">();
type Port = z.infer<typeof Port>;

export const number: Port = 8;
export const text: Port = "8";
export const bad: Port = "80";
