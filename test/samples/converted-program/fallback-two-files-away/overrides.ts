import type { defaults } from "./defaults.ts";

export const overrides: Partial<typeof defaults> = {};
