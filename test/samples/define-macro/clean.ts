import { defineMacro } from "unplugin-literals/macros";

export const clean = defineMacro({
  expand([text], { error }) {
    const at = String(text.value).indexOf("!");
    throw error("no shouting", text, [at, at + 1]);
  },
});
