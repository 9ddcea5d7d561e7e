import { z } from "zod";

export namespace S {
  export const Tag = z.string().trim().min(1, "empty").brand("InNamespace");
}
export type Label = z.infer<typeof S.Tag>;
