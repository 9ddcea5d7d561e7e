import { z } from "zod";

export const Box = z.object({ size: z.number().max(9, "too big") }).brand<"Box">();
export type Box = z.infer<typeof Box>;
