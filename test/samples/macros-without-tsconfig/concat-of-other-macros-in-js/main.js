import { concat, stringify } from "unplugin-literals/macros";

const MASK = 0xF0;
const BASE = concat("h:", 80);
export const x = concat(BASE, "/", stringify(1.0), `-${MASK}`);
