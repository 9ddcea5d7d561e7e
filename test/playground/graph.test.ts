import { expect, test } from "vitest";
import type { Graph } from "../../playground/definitions/graph.ts";
import { BUNDLERS, bundle } from "../support/bundlers.ts";
import { engineFor } from "../support/engine.ts";
import { positionOf } from "../support/project.ts";
import { projectWith } from "./macro-project.ts";

const app = (call: string) =>
  projectWith(["graph.ts", "dot.ts"], `import { graph } from "./graph.ts";\nexport const value = ${call};\n`);
const evaluate = async (call: string): Promise<Graph> => (await (await bundle("esbuild", app(call))).load()).value;

const DIAMOND = '1 -- { 2 3 } -- A -- "A"';

test.each([
  [`graph\`${DIAMOND}\``, "1 2 3 A", "1-2 1-3 2-A 3-A A-A"],
  [`graph('${DIAMOND}')`, "1 2 3 A", "1-2 1-3 2-A 3-A A-A"],
  ["graph``", "", ""],
  ["graph`a--b; c\n d -- -1.5`", "a b c d -1.5", "a-b d--1.5"],
  ["graph`{ a -- b } -- { c c }`", "a b c", "a-b a-c b-c"],
  ["graph`a -- {} é`", "a é", ""],
  [String.raw`graph('"a\\"b" -- "--" -- "node"')`, 'a"b -- node', 'a"b--- ---node'],
])("%s", async (call, ids, links) => {
  const { nodes, edges } = await evaluate(call);
  expect(nodes.map(({ id }) => id).join(" ")).toBe(ids);
  expect(edges.map((edge) => edge.join("-")).join(" ")).toBe(links);
});

test.each([
  ["", "a"],
  [', { prefix: "<" }', "<a"],
  [', { suffix: ">" }', "a>"],
  [', { prefix: "<", suffix: ">" }', "<a>"],
])('graph("a"%s) has the label %s', async (options, label) => {
  expect((await evaluate(`graph("a"${options})`)).nodes).toEqual([{ id: "a", label }]);
});

test.each(BUNDLERS)("under %s the bundle is that of the nodes and edges written out", async (bundler) => {
  const built = await bundle(bundler, app(`graph\`${DIAMOND}\``), { minify: true });
  const { nodes, edges } = (await built.load()).value;
  expect([nodes.length, edges.length]).toEqual([4, 5]);
  const data = projectWith([], `export const value = ${JSON.stringify({ nodes, edges })};`);
  const plain = await bundle(bundler, data, { minify: true });
  // A comment may name the project's folder.
  expect(built.code.replace(/\/\/.*/g, "")).toBe(plain.code.replace(/\/\/.*/g, ""));
});

// The second column finds the position, at its `|` if it has one. The third is the text that is underlined.
test.each([
  ["graph`1 -> 2`", "->", "->", "the graph is undirected, so an edge is --"],
  ['graph("1 --")', "--", "--", "this edge leads to no node"],
  ["graph`1 -- { 2`", "{ 2", "{", "this group is never closed"],
  ["graph`1 2 }`", "2 |}", "}", "this brace closes no group"],
  ["graph`1 -- ; 2`", "; 2", ";", "expected a node or a group, found ;"],
  ['graph`1 -- "A`', '"A', '"', "this quote is never closed"],
  ["graph`1 -- 2nd`", "2nd", "2nd", "2nd is neither a name nor a number, so it needs quotes"],
  ["graph`1 -- Node`", "Node", "Node", "Node is a keyword of DOT, so it needs quotes"],
  ["graph`\n  1 -- 2\n  2 -> 3\n`", "->", "->", "the graph is undirected"],
  [String.raw`graph("\x41 -- \"😀\" -> 2")`, "->", "->", "the graph is undirected"],
  ["graph`1 -- ${22}`", "22", "22", "the template takes no substitutions"],
  ["graph(12)", "12", "12", "it takes a string of DOT"],
  ['graph("a", 12)', "12", "12", "the options are { prefix, suffix }"],
  ['graph("a", { infix: "x" })', "infix", "infix", "the options are prefix and suffix"],
  ['graph("a", { prefix: 12 })', "12", "12", "the prefix is a string"],
  ['graph("a", {}, 12)', "12", "12", "it takes at most two arguments"],
])("%s is an error at %s", async (call, at, underlined, message) => {
  const built = app(call);
  const source = built.read("main.ts");
  const { diagnostics } = await engineFor(built).transform("main.ts");
  expect(
    diagnostics.map((error) => [`${error.line}:${error.column}`, source.slice(error.start, error.end), error.message]),
  ).toEqual([[positionOf(source, at), underlined, expect.stringContaining(message)]]);
});
