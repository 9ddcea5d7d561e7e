import { concat } from "unplugin-literals/macros";

export { concat as join };
export const HOST = concat("a", ".test");
