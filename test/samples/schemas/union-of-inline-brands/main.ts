"use literals";
import { z } from "zod";

export const Contact = z.object({ to: z.union([z.email().brand<"EitherMail">(), z.e164().brand<"EitherPhone">()]) });

export const good: z.infer<typeof Contact> = { to: "a@b.co" };
export const bad: z.infer<typeof Contact> = { to: "nope" };
