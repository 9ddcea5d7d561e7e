import * as v from "valibot";

export const Email = v.pipe(v.string(), v.email("not an email"), v.toLowerCase(), v.brand("EmailValibotA"));
export type Email = v.InferOutput<typeof Email>;

const UserSchema = v.object({
  name: v.string(),
  ages: v.optional(v.array(v.pipe(v.number(), v.minValue(0, "too young"), v.brand("AgeValibotA")))),
});
export type User = v.InferOutput<typeof UserSchema>;
