export { cbor } from "./cbor.ts";
export { defineMacro, type MacroContext } from "./define-macro.ts";
export { strOrDefault } from "./str-or-default.ts";
export { concat, stringify } from "./text.ts";
export { typeofLiteral, type TypeofLiteral } from "./typeof-literal.ts";
