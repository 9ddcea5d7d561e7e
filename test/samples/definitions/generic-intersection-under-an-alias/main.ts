"use literals";
import type { Tagged } from "../generic.ts";

type User = Tagged<"u_">;
export const x: User = "1";
