"use literals";
import type * as std from "unplugin-literals/std";

export const byte: std.U8 = 0xff;
export const id: std.U64 = 18446744073709551615;
export const percent: std.Int<0, 100> = 99;
export const tenth: std.F32 = 0.1;
export const letter: std.Char = "é";
export const slug: std.Matches<"^[a-z-]+$"> = "a-tour";
export const name: std.CStr = "hi";

const three: std.NonZeroI8 = 3;
export const capped = three.saturatingMul(100);

const counter: std.Wrapping<std.U8> = 255;
export const wrapped = counter.add(2);
