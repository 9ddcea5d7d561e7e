import { type Brand, defineLiteral } from "unplugin-literals";

export type Length<N extends number> = Brand<string, "Length", [N]>;
export type Tagged<Tag extends string> = string & { readonly tag: Tag };
export class Money<Currency extends string> {
  constructor(
    readonly text: string,
    readonly currency?: Currency,
  ) {}
}
export const Length = defineLiteral<Length<number>>({
  string: ({ value }, { typeArguments: [n] }) => value.padEnd(n as number, "."),
});
export const Tagged = defineLiteral<Tagged<string>>({ string: ({ value }, { typeArguments: [tag] }) => tag + value });
export const money = defineLiteral<Money<string>>({
  float: ({ decimal }, { typeArguments: [c] }) => decimal + c,
  into: (text: string) => new Money(text),
});
