"use literals";
import type { Port } from "../../types.ts";

export const x: ReadonlyMap<Port, Set<URL>> = [[80, ["https://a.test"]]];
