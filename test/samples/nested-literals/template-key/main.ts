"use literals";
import type { Port } from "../../types.ts";

export const x: Map<string, Record<`${string}Port`, Port>> = { mail: { smtpPort: 0 } };
