import { readFileSync } from "node:fs";
import path from "node:path";
import ts from "typescript5";
import { expect, test } from "vitest";
import { REPO } from "../support/project.ts";

const manifest = JSON.parse(readFileSync(path.join(REPO, "package.json"), "utf8"));
const entries = Object.entries<any>(manifest.exports)
  .map(([entry, target]): string[] => [entry, target.default ?? target])
  // These export nothing, and act when they are loaded.
  .filter(([entry]) => !["./use", "./register"].includes(entry))
  .toSorted(([a], [b]) => (a < b ? -1 : 1))
  .filter(([, target]) => target.endsWith(".js"))
  .map(([entry, target]) => ({
    specifier: path.posix.join(manifest.name, entry),
    code: path.join(REPO, target),
    types: path.join(REPO, target.replace(/\.js$/, ".d.ts")),
  }));

const options = { module: ts.ModuleKind.Preserve, noLib: true, types: [] };
const host = ts.createCompilerHost(options, true);
// The bundlers' own types are not ours to guard, and are slow to read.
host.fileExists = (file) => path.resolve(file).startsWith(path.join(REPO, "dist")) && ts.sys.fileExists(file);
const program = ts.createProgram(
  entries.map(({ types }) => types),
  options,
  host,
);
const checker = program.getTypeChecker();
const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });

const resolved = (symbol: ts.Symbol) =>
  symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;

const exportsOf = (types: string) =>
  checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(types)!)!);

/** Adds the top-level statements that declare a symbol, and those of every name in them. */
function collect(symbol: ts.Symbol, found: Set<ts.Node>): void {
  const visit = (node: ts.Node): void => {
    const named = ts.isIdentifier(node) ? checker.getSymbolAtLocation(node) : undefined;
    if (named) collect(named, found);
    ts.forEachChild(node, visit);
  };
  for (const declaration of resolved(symbol).declarations ?? []) {
    const statement = ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration;
    if (!statement.parent || !ts.isSourceFile(statement.parent) || found.has(statement)) continue;
    found.add(statement);
    visit(statement);
  }
}

test("each entry exports the same names", async () => {
  const lines: string[] = [];
  for (const { specifier, code, types } of entries) {
    const declared = exportsOf(types).map((symbol) => ({
      name: symbol.name,
      isValue: !!(resolved(symbol).flags & ts.SymbolFlags.Value),
    }));
    const values = Object.keys(await import(code));
    expect(values, specifier).toEqual(
      expect.arrayContaining(declared.filter(({ isValue }) => isValue).map(({ name }) => name)),
    );
    const typeNames = declared.filter(({ isValue }) => !isValue).map(({ name }) => `type ${name}`);
    lines.push(specifier, ...[...values.toSorted(), ...typeNames.toSorted()].map((name) => `  ${name}`));
  }
  await expect(`${lines.join("\n")}\n`).toMatchFileSnapshot("snapshots/names.txt");
});

// The adapters share their options, so they share a snapshot.
const ADAPTER = /\/(?:vite|rollup|rolldown|webpack|rspack|esbuild)$/;
const HOST = /\/(?:next|nuxt|astro|jest|bun|loader)$/;
const groupOf = (specifier: string) =>
  ADAPTER.test(specifier) ? "bundlers" : HOST.test(specifier) ? "hosts" : (specifier.split("/")[1] ?? "index");

test.each([...new Set(entries.map(({ specifier }) => groupOf(specifier)))])("%s has the same types", async (group) => {
  const found = new Set<ts.Node>();
  for (const { specifier, types } of entries) {
    if (groupOf(specifier) === group) for (const symbol of exportsOf(types)) collect(symbol, found);
  }
  const texts = [...found].map((node) =>
    printer
      .printNode(ts.EmitHint.Unspecified, node, node.getSourceFile())
      // The bundler numbers names that collide within a chunk, as in `Plugin$1`.
      .replace(/(?<=\w)\$\d+\b/g, "")
      .replace(/^export (?:default )?/, ""),
  );
  // The sort is stable and by name alone for a function, as the order of its overloads matters.
  const keyOf = (text: string) => /^declare function \w+/.exec(text)?.[0] ?? text;
  const sorted = texts.toSorted((a, b) => Number(keyOf(a) > keyOf(b)) - Number(keyOf(a) < keyOf(b)));
  await expect(`${sorted.join("\n")}\n`).toMatchFileSnapshot(`snapshots/${group}.txt`);
});
