"use literals";
import type { Port } from "../../types.ts";

export const x = { get listen() { return 65536; } } as { readonly listen: Port };
