import { z } from "zod";

export type Digest = string & { readonly __brand: "Digest" };
export type Tag = string & { readonly __brand: "Tag" };
export const Form = z.object({
  secret: z.string().min(8).transform((text) => `#${text}` as Digest),
  tag: z.custom<Tag>((text) => text === "a"),
});
