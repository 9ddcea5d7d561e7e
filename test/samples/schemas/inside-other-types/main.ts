"use literals";
import { lit } from "unplugin-literals";
import type { Tag } from "./schemas.ts";

export const set: Set<Tag> = ["A", "b"];
export const nested = lit<{ tags: Tag[] }>({ tags: ["C"] });
