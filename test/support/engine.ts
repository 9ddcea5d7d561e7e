import path from "node:path";
import { beforeAll, expect, onTestFinished } from "vitest";
import { createEngine, type Engine } from "../../dist/api.js";
import { bundle } from "./bundlers.ts";
import { positionOf, type Project, project, TYPES } from "./project.ts";

type Files = Parameters<typeof project>[0];

export const HEADER = `"use literals"; import { Even, type Duration, type Port } from "./types.ts";\n`;

export function engineFor(app: Project, options = {}) {
  const engine = createEngine({ root: app.root, ...options });
  onTestFinished(() => engine.close());
  return engine;
}

/** One project and one running engine for all tests of a file or a suite. Both are there once a test runs. */
export function sharedEngine(files: Files, packages: string[] = []) {
  const shared = {} as { app: Project; engine: Engine };
  beforeAll(() => {
    let remove: () => void;
    shared.app = project(files, { packages, atEnd: (step) => (remove = step) });
    shared.engine = createEngine({ root: shared.app.root });
    return () => shared.engine.close().finally(remove);
  });
  return shared;
}

export const lineOf =
  (app: Project) => (error: { file: string; line: number; column: number; message: string; code: string }) =>
    `${path.relative(app.root, error.file)}:${error.line}:${error.column}: ${error.message} [${error.code}]`;

/** A project whose main.ts is `main`, beside the shared types. */
export const app = (main: string, files: Files = {}, packages: string[] = []) =>
  project({ ...TYPES, "main.ts": main, ...files }, { packages });

/** The exports of a built main.ts. The converted program must also pass the type checker. */
export async function evaluate(main: string, files: Files = {}, packages: string[] = []) {
  const built = app(main, files, packages);
  expect((await engineFor(built).check()).map(lineOf(built))).toEqual([]);
  return (await bundle("esbuild", built)).load();
}

/** The errors of main.ts, each as `file:line:column: message [code]`. */
export async function errorsOf(main: string, files: Files = {}, packages: string[] = [], options = {}) {
  const built = app(main, files, packages);
  return (await engineFor(built, options).transform("main.ts")).diagnostics.map(lineOf(built));
}

/** Asserts all of main.ts's errors: for each, the text that it points at, its code, and part of its message. */
export async function expectErrors(
  main: string,
  expected: [at: string, code: string, message: string][],
  ...rest: [Files?, string[]?, object?]
) {
  const escape = (text: string) => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  const patterns = expected.map(
    ([at, code, message]) =>
      new RegExp(`^main\\.ts:${positionOf(main, at)}: .*${escape(message)}.*\\[literals/${code}\\]$`),
  );
  expect(await errorsOf(main, ...rest)).toEqual(patterns.map((pattern) => expect.stringMatching(pattern)));
}

/** Each conversion in main.ts as `spelling → type`. */
export async function conversionsOf(main: string, files: Files = {}, packages: string[] = []) {
  const built = app(main, files, packages);
  const { conversions, diagnostics } = await engineFor(built).transform("main.ts");
  expect(diagnostics.map(lineOf(built))).toEqual([]);
  return conversions.map(({ raw, type }) => `${raw} → ${type}`);
}

/** What becomes of a file's literals: the type that each takes, then the message of each error. */
export async function verdictsOf(engine: Engine, file: string) {
  const { conversions, diagnostics } = await engine.transform(file);
  return [...conversions.map(({ type }) => type), ...diagnostics.map(({ message }) => message)];
}
