import path from "node:path";
import { beforeAll, expect, test } from "vitest";
import { createEngine, type Engine } from "../../dist/api.js";
import { positionOf, type Project, project, REPO } from "../support/project.ts";

/** How a table's rows are written for one library. */
export interface Library {
  /** By the name that is imported, the folder in this repository's node_modules. */
  packages: Record<string, string>;
  imports: string;
  /** The type of the schema `S`. */
  output: string;
  /** Brands a schema. */
  brand(schema: string, name: string): string;
  /** A number of at most 5, and the message for any other. */
  small: [schema: string, message: string];
  /** A number of at least 100, which no row's literal should meet. */
  large: string;
}

/** What a literal should come to: its code with any warning, or an error at some text of it. */
export type Expectation = { code: string; warns?: string } | { at?: string; error: string; message: string };

/**
 * `SMALL` in the schema is a branded small number with no name of its own, and `LARGE` a large one with another brand.
 * `N` in the statement stands where `SMALL` does. The statement is a literal of the type `T`, unless it has a `;`.
 */
export type PartRow = [name: string, schema: string, statement: string, unreachable?: "unreachable"];

/** The schema is branded as a whole, as `T`. The statement is a literal of that type, unless it has a `;`. */
export type WholeRow = [name: string, schema: string, statement: string, expected: Expectation];

export const invalid = (message: string, at?: string): Expectation => ({ error: "invalid", message, at });
export const UNSTABLE: Expectation = { error: "unstable-result", message: "rests on chance, the clock" };

const statementOf = (text: string) => (text.includes(";") ? text : `export const value: T = ${text};`);

/** Registers a test for each row. All run in one project, against the real package. */
export function testLibrary(library: Library, parts: PartRow[], wholes: WholeRow[]) {
  const { packages, imports, output, brand, small, large } = library;
  const files: Record<string, string> = {};
  const add = (name: string, schema: string, statements: Record<string, string>) => {
    const [before, last] = schema.includes(";") ? schema.split(/;(?=[^;]*$)/) : ["", schema];
    files[`${name}.ts`] = `${imports}\n${before};\nexport const S = ${last};\nexport type T = ${output};\n`;
    for (const [suffix, statement] of Object.entries(statements))
      files[`${name}-${suffix}.ts`] =
        `"use literals";\nimport type { T } from "./${name}.ts";\n${statementOf(statement)}\n`;
  };
  for (const [index, [, schema, statement]] of parts.entries()) {
    const filled = schema
      .replaceAll("SMALL", brand(small[0], `Small${index}`))
      .replaceAll("LARGE", brand(large, `Large${index}`));
    add(`part${index}`, filled, { good: statement.replace(/\bN\b/, "3"), bad: statement.replace(/\bN\b/, "999") });
  }
  for (const [index, [, schema, statement]] of wholes.entries())
    add(`whole${index}`, brand(schema, `Whole${index}`), { use: statement });

  let app: Project;
  let engine: Engine;
  beforeAll(() => {
    let remove: () => void;
    app = project(files, { atEnd: (step) => (remove = step) });
    for (const [name, folder] of Object.entries(packages))
      app.link(`node_modules/${name}`, path.join(REPO, "node_modules", folder));
    // The first load of a large library can take seconds on a busy machine.
    engine = createEngine({ root: app.root, timeout: 50_000 });
    return () => engine.close().finally(remove);
  });

  async function expectFile(file: string, expected: Expectation) {
    const { conversions, diagnostics, warnings } = await engine.transform(file);
    const errors = diagnostics.map(({ line, column, code, message }) => [`${line}:${column}`, code, message]);
    if ("error" in expected) {
      const at = positionOf(files[file], expected.at ?? "value: T = |");
      expect(errors).toEqual([[at, `literals/${expected.error}`, expect.stringContaining(expected.message)]]);
    } else {
      expect(errors).toEqual([]);
      expect(conversions.map(({ code }) => code)).toEqual([expected.code]);
      expect(warnings.map(({ code }) => code)).toEqual(expected.warns ? [`literals/${expected.warns}`] : []);
    }
  }

  for (const [index, [name, , , unreachable]] of parts.entries())
    test(`a part of ${name}`, async () => {
      const lost = (at: string) => ({ at, error: "bad-definition", message: "cannot be reached for certain" });
      await expectFile(`part${index}-good.ts`, unreachable ? lost(": |3") : { code: "3" });
      await expectFile(`part${index}-bad.ts`, unreachable ? lost("999") : invalid(small[1], "999"));
    });
  for (const [index, [name, , , expected]] of wholes.entries())
    test(name, () => expectFile(`whole${index}-use.ts`, expected));
}

/** Statements that the tables share. */
export const cast = (literal: string) => `export const value = ${literal} as T;`;
export const MAP_KEY = "export const get = (map: T) => map.get(N);";
export const MAP_VALUE = `export const set = (map: T) => map.set("a", N);`;
export const SET_ITEM = "export const has = (set: T) => set.has(N);";
export const RECORD_KEY = "export const key: keyof T = N;";
export const BIG = "1234567890123456789";
