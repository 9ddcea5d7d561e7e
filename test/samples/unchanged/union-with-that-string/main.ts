"use literals";
import type { Port } from "../../types.ts";

export const x: Port | "auto" = "auto";
