"use literals";
import { z } from "zod";

declare const tag: unique symbol;
type Sku = string & { readonly [tag]: "Sku" };
type Pair = { a: number } & { readonly [tag]: "Pair" };
export const Sku = z.string().refine((text): text is Sku => text.startsWith("SKU-"), "no SKU");
export const Pair = z.custom<Pair>((value) => (value as Pair).a > 0, "no pair");

export const sku = "nope" as Sku;
export const pair: Pair = { a: 0 };
