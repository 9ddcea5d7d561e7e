// The rules of docs/architecture.md for what may import what. Type imports and dynamic imports count.
import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { parseSync, Visitor } from "oxc-parser";
import { expect, test } from "vitest";
import { REPO } from "../support/project.ts";

const LAYERS = ["lib", "model", "support", "services", "phases", "engine", "hosts"];
const SRC = path.join(REPO, "src");

const files = readdirSync(SRC, { recursive: true, encoding: "utf8" })
  .filter((file) => file.endsWith(".ts"))
  .map((file) => file.replaceAll("\\", "/"));

const treeOf = (file: string) => parseSync(file, readFileSync(path.join(SRC, file), "utf8")).program;

function sourcesOf(file: string) {
  const found: string[] = [];
  const add = ({ source }: any) => typeof source?.value === "string" && found.push(source.value);
  const kinds = [
    "ImportDeclaration",
    "ExportNamedDeclaration",
    "ExportAllDeclaration",
    "ImportExpression",
    "TSImportType",
  ];
  new Visitor(Object.fromEntries(kinds.map((kind) => [kind, add]))).visit(treeOf(file));
  return found;
}

const graph = new Map(
  files.map((file) => [
    file,
    sourcesOf(file)
      .filter((source) => source.startsWith("."))
      .map((source) => path.posix.join(path.posix.dirname(file), source)),
  ]),
);

const layerOf = (file: string) => file.split("/")[0];

const importsWhere = (breaks: (from: string, to: string) => boolean) =>
  [...graph].flatMap(([from, targets]) => targets.filter((to) => breaks(from, to)).map((to) => `${from} → ${to}`));

test("every file is in a layer, and every import leads to a file", () => {
  expect(new Set(files.map(layerOf))).toEqual(new Set(LAYERS));
  expect(importsWhere((_, to) => graph.has(to)).length).toBeGreaterThan(300);
  expect(importsWhere((_, to) => !graph.has(to))).toEqual([]);
});

test("a layer imports only from those above it", () => {
  expect(importsWhere((from, to) => LAYERS.indexOf(layerOf(to)) > LAYERS.indexOf(layerOf(from)))).toEqual([]);
});

test("phases never import each other", () => {
  const phaseOf = (file: string) => (layerOf(file) === "phases" ? file.split("/")[1] : undefined);
  expect(importsWhere((from, to) => !!phaseOf(from) && !!phaseOf(to) && phaseOf(from) !== phaseOf(to))).toEqual([]);
});

test("hosts import only the engine's entry and the model", () => {
  const allowed = (to: string) => to === "engine/index.ts" || ["model", "hosts"].includes(layerOf(to));
  expect(importsWhere((from, to) => layerOf(from) === "hosts" && !allowed(to))).toEqual([]);
});

test("what applications import needs no package and no Node module", () => {
  const lib = files.filter((file) => layerOf(file) === "lib");
  const foreign = lib.flatMap((file) =>
    sourcesOf(file).flatMap((source) => (source[0] === "." ? [] : `${file} → ${source}`)),
  );
  // That one names a type, and is gone once compiled.
  expect(foreign).toEqual(["lib/std/platform.ts → node:url"]);
});

test("no imports form a cycle", () => {
  const cycles: string[] = [];
  const done = new Set<string>();
  const visit = (file: string, trail: string[]) => {
    if (trail.includes(file)) cycles.push([...trail.slice(trail.indexOf(file)), file].join(" → "));
    else if (!done.has(file)) for (const next of graph.get(file) ?? []) visit(next, [...trail, file]);
    done.add(file);
  };
  for (const file of files) visit(file, []);
  expect(cycles).toEqual([]);
});

test("a caught error is logged or passed on", () => {
  const dropped = files
    .filter((file) => layerOf(file) !== "lib")
    .flatMap((file) => {
      const text = readFileSync(path.join(SRC, file), "utf8");
      const bodies: string[] = [];
      new Visitor({ CatchClause: ({ body }) => void bodies.push(text.slice(body.start, body.end)) }).visit(
        treeOf(file),
      );
      return bodies
        .filter((body) => !/logCaught|caughtProblem|reject\(error\)|throw [^;]+;\s*\}$/.test(body))
        .map((body) => `${file}: ${body}`);
    });
  expect(dropped).toEqual([]);
});
