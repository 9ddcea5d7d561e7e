import { type } from "arktype";

export const Email = type("string.email")
  .pipe((text) => text.toLowerCase())
  .brand("EmailArktypeA");
export type Email = typeof Email.infer;

const UserSchema = type({ name: "string", "ages?": type("number >= 0").brand("AgeArktypeA").array() });
export type User = typeof UserSchema.infer;
