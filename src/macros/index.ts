export { defineMacro, type MacroContext } from "./define-macro.ts";
