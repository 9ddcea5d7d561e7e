"use literals";
import type { Duration, Port } from "../../types.ts";

export const x: Port | Duration = "5s";
