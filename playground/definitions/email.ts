import { z } from "zod";

export const EmailSchema = z.email().toLowerCase().brand<"Email">();

export type Email = z.infer<typeof EmailSchema>;
