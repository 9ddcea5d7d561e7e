import { z } from "zod";

export const EmailSchema = z.email("not an email").toLowerCase().brand<"EmailZodB">();
export type Email = z.infer<typeof EmailSchema>;

const UserSchema = z.object({
  name: z.string(),
  ages: z.array(z.number().min(0, "too young").brand<"AgeZodB">()).optional(),
});
export type User = z.infer<typeof UserSchema>;
