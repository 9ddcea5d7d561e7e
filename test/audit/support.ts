import path from "node:path";
import { beforeAll, expect, test } from "vitest";
import { literals } from "../cli/support.ts";
import { type Project, project } from "../support/project.ts";

interface Entry {
  file: string;
  line: number;
  column: number;
  severity: string;
  message: string;
}

/** A line that ends in `// error: 80 => too low` has that finding at `80`. So do `warning` and `note`, for unchecked. */
const MARK = /^(.*) \/\/ (error|warning|note): (.+?) => (.+)$/;

const marksIn = (text: string) =>
  text.split("\n").flatMap((line, index) => {
    const [, code, severity, at, message] = MARK.exec(line) ?? [];
    return code ? [[`${index + 1}:${code.indexOf(at) + 1}`, severity, expect.stringContaining(message)]] : [];
  });

/** Audits one project once, with a test for each script: it gives what its comments state, and nothing else. */
export function auditEach(files: Record<string, string>, packages: string[] = [], ...words: string[]) {
  const shared = {} as { app: Project; entries: Entry[] };
  beforeAll(() => {
    let remove: () => void;
    shared.app = project(files, { packages, atEnd: (step) => (remove = step) });
    const options = ["--format", "json", "--unchecked", "--timeout", "60000", ...words];
    shared.entries = JSON.parse(literals(shared.app, "audit", ...options).stdout);
    expect(shared.entries.filter(({ file }) => !file)).toEqual([]);
    return () => remove();
  }, 300_000);
  test.each(Object.keys(files).filter((name) => /^(?!node_modules).*\.tsx?$/.test(name)))("%s", (name) => {
    const found = shared.entries
      .filter(({ file }) => path.resolve(file) === shared.app.at(name))
      .sort((a, b) => a.line - b.line)
      .map(({ line, column, severity, message }) => [`${line}:${column}`, severity, message]);
    expect(found).toEqual(marksIn(files[name]));
  });
  return shared;
}
