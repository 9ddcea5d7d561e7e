import type { Email, User } from "./schemas.ts";

export const a = "nobody" as Email;
export const u: User = { name: "n", ages: [1, -1] };
