import { clean } from "../clean.ts";

export const x = clean`one
 two!b`;
