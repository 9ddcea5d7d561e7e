import { stringify } from "unplugin-literals/macros";

const MASK = 0xF0;
export const x = stringify(MASK);
