import { z } from "zod";

const Lower = z.string().regex(/^[a-z]+$/, "not lower case").brand<"GoodLower">();
const Trimmed = z.string().trim().brand<"GoodTrimmed">();
export type Word = z.infer<typeof Lower> & z.infer<typeof Trimmed>;
