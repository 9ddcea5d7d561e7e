import { concat } from "unplugin-literals/macros";

let n = 1;
concat(concat(n), 1);
