import { z } from "zod";

export const Email = z.email("not an email").toLowerCase().brand<"Email">();
export type Email = z.infer<typeof Email>;

const UserSchema = z.object({
  name: z.string(),
  ages: z.array(z.number().min(0, "too young").brand<"Age">()).optional(),
});
export type User = z.infer<typeof UserSchema>;
