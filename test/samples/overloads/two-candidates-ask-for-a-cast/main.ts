"use literals";
import type { Even, Port } from "../../types.ts";

declare function f(a: Even): void;
declare function f(a: Port): void;

f(2);
f(2 as Port);
