import { type } from "arktype";

export const Email = type("string.email")
  .pipe((text) => text.toLowerCase())
  .brand("Email");
export type Email = typeof Email.infer;

const UserSchema = type({ name: "string", "ages?": type("number >= 0").brand("Age").array() });
export type User = typeof UserSchema.infer;
