import { z } from "zod";

export const Id = z.string().min(2).brand<"Id">();
export type Id = z.infer<typeof Id>;
export const Long = Id.refine((id) => id.length > 5),
  Maybe = Id.optional();
export const Row = z.object({ id: Id, slug: z.string().trim().brand<"Slug">() }),
  Wide = Row.extend({ n: z.number() });
export type Wide = z.infer<typeof Wide>;
