"use literals";
import { z } from "zod";

export const Settings = z
  .object({
    language: z.string().toLowerCase().brand<"OwnLanguage">().default("EN"),
    wait: z.number().transform((seconds) => seconds * 1000).brand<"OwnWait">().default(500 as number & z.$brand<"OwnWait">),
  })
  .brand<"OwnSettings">();
export type Settings = z.infer<typeof Settings>;
