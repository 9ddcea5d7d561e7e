import { defineMacro } from "unplugin-literals/macros";

export const prefixer = (prefix: string) => defineMacro({ expand: async ([text]) => prefix + String(text.value) });
