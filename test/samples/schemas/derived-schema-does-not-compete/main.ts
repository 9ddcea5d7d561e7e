"use literals";
import type { Wide } from "./schemas.ts";

export const row: Wide = { id: "ab", slug: " s ", n: 1 };
