import { graph } from "../definitions/graph.ts";

export const diamond = graph`1 -- { 2 3 } -- A -- "A"`;

export const pair = graph("a -- b", { prefix: "<", suffix: ">" });
