// Constants that have a schema
import { z } from "zod";

export const Server = z.object({
  admin: z.email(),
  port: z.int().max(65535),
  retries: z.int().min(1).default(0),
});

export const staging: z.input<typeof Server> = {
  admin: "ada@example.com",
  port: 80800,
};
