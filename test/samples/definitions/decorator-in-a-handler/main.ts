"use literals";
import { type Brand, defineLiteral } from "unplugin-literals";

function log(..._all: any[]) {}
class Helper {
  @log static twice(n: number) {
    return n * 2;
  }
}

type N = Brand<number, "Decorated">;
const N = defineLiteral<N>({ integer: ({ value }) => Helper.twice(Number(value)) });
export const n: N = 7;
