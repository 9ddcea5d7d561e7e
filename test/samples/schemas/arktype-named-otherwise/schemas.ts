import { type } from "arktype";

export const EmailSchema = type("string.email")
  .pipe((text) => text.toLowerCase())
  .brand("EmailArktypeB");
export type Email = typeof EmailSchema.infer;

const UserSchema = type({ name: "string", "ages?": type("number >= 0").brand("AgeArktypeB").array() });
export type User = typeof UserSchema.infer;
