import { z } from "zod";

export const S = { inner: { Tag: z.string().trim().min(1, "empty").brand("InObject") }, Other: z.number().brand() };
export type Label = z.infer<typeof S.inner.Tag>;
