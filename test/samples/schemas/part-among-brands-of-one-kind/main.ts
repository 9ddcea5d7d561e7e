"use literals";
import { z } from "zod";

export const Contact = z.object({ to: z.union([z.email().brand<"InlineMail">(), z.e164().brand<"InlinePhone">()]) });

export const phone = "a@b.co" as string & z.$brand<"InlinePhone">;
