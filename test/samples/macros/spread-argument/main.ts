import { concat } from "unplugin-literals/macros";

const list = [1];
concat(...list);
