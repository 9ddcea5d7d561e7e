"use literals";
import { z } from "zod";

export const Form = z.object({ site: z.union([z.literal(""), z.url().brand<"Site">()]) });

export const empty: z.infer<typeof Form> = { site: "" };
export const full: z.infer<typeof Form> = { site: "https://example.com" };
export const bad: z.infer<typeof Form> = { site: "nope" };
