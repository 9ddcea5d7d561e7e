"use literals";
import type { Digest, Tag } from "./schemas.ts";

export const digest = "#1" as Digest;
export const tag = "a" as Tag;
