import { defineMacro } from "unplugin-literals/macros";

export const prefixer = (prefix: string) =>
  defineMacro<(text: string) => string>({ expand: ([text]) => prefix + text.value });
