"use literals";
import type { Port } from "../../types.ts";

declare const port: Port;
declare function same<T>(a: T, b: T): void;

same(port, 0);
same(70000, port);
same(1, 2);
