export type { Brand } from "./define/brand.ts";
export { defineLiteral, type LiteralType } from "./define/define-literal.ts";
export type { HandlerContext } from "./define/handlers.ts";
export { lit } from "./define/lit.ts";
export type { Literal } from "./define/literal.ts";
