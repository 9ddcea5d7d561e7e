import { z } from "zod";

const Loose = z.string().brand<"Written">();
const Strict = Loose.refine((text) => text.length < 3, "too long");
export type Loose = z.infer<typeof Loose>;
export type Strict = z.infer<typeof Strict>;
export type Renamed = Strict;
export interface Both {
  loose: Loose;
  strict?: Strict;
}
export const take = (loose: Loose, ...strict: Strict[]) => [loose, strict];
