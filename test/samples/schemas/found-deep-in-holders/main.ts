"use literals";
import { z } from "zod";

export const all = { a: { b: [{ c: z.string().min(3, "short in an object").brand<"DeepObject">() }] as const } };
export namespace Outer.Inner {
  export const code = z.string().min(3, "short in a namespace").brand<"DeepNamespace">();
}
export class Holder {
  field = z.string().min(3, "short in an instance").brand<"DeepInstance">();
}
export const holder = new Holder();
export default z.string().min(3, "short by default").brand<"DeepDefault">();

export const a: string & z.$brand<"DeepObject"> = "a";
export const b: string & z.$brand<"DeepNamespace"> = "b";
export const c: string & z.$brand<"DeepInstance"> = "c";
export const d: string & z.$brand<"DeepDefault"> = "d";
