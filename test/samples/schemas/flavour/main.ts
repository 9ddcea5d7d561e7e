"use literals";
import * as v from "valibot";

export const Code = v.pipe(v.string(), v.length(2, "two letters"), v.flavor("FlavouredCode"));
type Code = v.InferOutput<typeof Code>;

export const plain: string & {} = "anything";
export const bad: Code = "abc";
