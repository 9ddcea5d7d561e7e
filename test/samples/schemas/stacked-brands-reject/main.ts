"use literals";
import { z } from "zod";

export const Whole = z.int("not whole").brand<"StackWhole">();
export const Small = z.number().max(5, "not small").brand<"StackSmall">();
export const Both = z.number().brand<"StackWhole">().brand<"StackSmall">();
type Both = z.infer<typeof Both>;
type Partly = z.infer<typeof Whole> & { readonly __own: true };

export const good: Both = 4;
export const half: Both = 0.5;
export const large: Both = 66;
export const partly = 1.5 as Partly;
