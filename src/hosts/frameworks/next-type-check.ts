import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { OWN_DIST } from "../../model/paths.ts";
import { findNode } from "../remote/find-node.ts";
import { withoutStack } from "../remote/replies.ts";

interface Found {
  readonly file?: string;
  readonly line: number;
  readonly column: number;
  readonly code: string;
  readonly message: string;
}

const TESTS = /(?:^|\/)__(?:tests|mocks)__\/|(?:^|[/.])(?:spec|test)\.[^/]+$/;

/** Checks a Next.js project's types with its literals converted. Throws when it has errors. */
export function checkTypes(root: string, distDir: string, tsconfig: string, timeout: number | undefined): void {
  const run = (...args: string[]) =>
    spawnSync(findNode(), args, { cwd: root, encoding: "utf8", maxBuffer: Infinity, windowsHide: true });
  // At this point of a build, Next has not yet written next-env.d.ts, nor a new project's tsconfig.json.
  const generated = run(createRequire(path.join(root, "package.json")).resolve("next/dist/bin/next"), "typegen");
  if (generated.status !== 0) throw withoutStack(`next typegen failed:\n${generated.stdout}${generated.stderr}`);
  if (!existsSync(path.resolve(root, tsconfig))) return;

  const limit = timeout === undefined ? [] : ["--timeout", String(timeout)];
  const { stdout, stderr } = run(`${OWN_DIST}/cli.js`, "check", "-p", tsconfig, "--format", "json", ...limit);
  process.stderr.write(stderr);
  if (!stdout.startsWith("[")) throw withoutStack("the type check ended with no result [literals/checker]");
  // Next's own check passes over tests, and the types that a dev server has left. A syntax error hides all others.
  const devTypes = `${path.relative(root, path.resolve(root, distDir)).replaceAll("\\", "/")}/dev/types/`;
  const counts = ({ file = "", code }: Found): boolean =>
    /^TS1\d{3}$/.test(code) || !(TESTS.test(file) || file.startsWith(devTypes));
  const errors = (JSON.parse(stdout) as Found[])
    .map((error) => ({ ...error, file: error.file && path.relative(root, error.file).replaceAll("\\", "/") }))
    .filter(counts)
    .map(({ file, line, column, message, code }) => `${file ? `${file}:${line}:${column}: ` : ""}${message} [${code}]`);
  if (errors.length > 0) throw withoutStack(`the type check failed.\n\n${errors.join("\n")}\n`);
}
