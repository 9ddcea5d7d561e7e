"use literals";
import { z } from "zod";

const nest = <Inner extends z.ZodType>(inner: Inner) => z.object({ a: z.array(z.object({ b: inner })) });
export const Deep = nest(nest(nest(nest(z.number().max(5, "too many").brand<"DeepPart">()))));

export const deep: z.infer<typeof Deep> = { a: [{ b: { a: [{ b: { a: [{ b: { a: [{ b: 9 }] } }] } }] } }] };
