import { z } from "zod";

const Tag = z.string().toLowerCase().brand<"InnerTag">();
export type Tag = z.infer<typeof Tag>;
