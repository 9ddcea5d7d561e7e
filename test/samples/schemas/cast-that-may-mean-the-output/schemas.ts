import { z } from "zod";

const Millis = z.number().max(60).transform((seconds) => seconds * 1000).brand<"Millis">();
export type Millis = z.infer<typeof Millis>;
