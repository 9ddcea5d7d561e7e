import { z } from "zod";

export class S {
  static Tag = z.string().trim().min(1, "empty").brand("InClass");
}
export type Label = z.infer<typeof S.Tag>;
