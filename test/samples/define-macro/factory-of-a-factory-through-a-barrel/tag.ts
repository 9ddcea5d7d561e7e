import { hasher } from "./hash.ts";

export const tag = hasher();
