import { old } from "./old.cjs";

export const x = old;
