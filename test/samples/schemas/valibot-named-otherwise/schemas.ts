import * as v from "valibot";

export const EmailSchema = v.pipe(v.string(), v.email("not an email"), v.toLowerCase(), v.brand("EmailValibotB"));
export type Email = v.InferOutput<typeof EmailSchema>;

const UserSchema = v.object({
  name: v.string(),
  ages: v.optional(v.array(v.pipe(v.number(), v.minValue(0, "too young"), v.brand("AgeValibotB")))),
});
export type User = v.InferOutput<typeof UserSchema>;
