"use literals";
import type { Email, User } from "./schemas.ts";

export const a: Email = "A@B.co";
export const u: User = { name: "n", ages: [1] };
export const all: Set<Email> = ["C@d.co"];
