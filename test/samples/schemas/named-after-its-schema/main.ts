"use literals";
import { z } from "zod";

declare const nameless: unique symbol;
export let Handle = z.string().min(2, "too short").brand<typeof nameless>();

export const handle = "a" as z.infer<typeof Handle>;
