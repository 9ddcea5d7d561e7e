// A syntax error in a macro's own language
import { graph } from "../definitions/graph.ts";

export const path = graph`1 -- 2 -> 3`;
