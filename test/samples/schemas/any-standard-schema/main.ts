"use literals";
type Even = number & { readonly __brand: "StandardEven" };
type Box = { size: number } & { readonly __brand: "StandardBox" };
const make = <Input, Output>(validate: (input: Input) => { value: unknown } | { issues: { message: string }[] }) => ({
  "~standard": { version: 1, vendor: "own", validate, types: undefined as { input: Input; output: Output } | undefined },
});
export const Even = make<number, Even>((value) => (value % 2 ? { issues: [{ message: "odd" }] } : { value }));
export const Box = make<{ size: number }, Box>(({ size }) => ({ value: { size } }));

export const odd = 31 as Even;
export const box: Box = { size: 1, sise: 77 };

type Parsed = number & { readonly __brand: "StandardParsed" };
export const Parsed = make<string, Parsed>((text) => ({ value: text.length }));
export const output = 42 as Parsed;
