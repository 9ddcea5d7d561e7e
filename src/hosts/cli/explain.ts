import { HostEngine } from "../../engine/index.ts";
import { formatDiagnostic, printable } from "../../model/diagnostic.ts";
import type { Conversion, Coverage } from "../../model/output.ts";
import { isOwnFile, joinPath, readPosition, realPath } from "../../model/paths.ts";
import { parseArguments, UsageError } from "./arguments.ts";
import { namedConfig } from "./find-configs.ts";

/** `literals explain`. Returns the exit code. */
export async function explain(words: readonly string[]): Promise<number> {
  const { paths, project, code, timeout } = parseArguments("explain", words, ["code", "project", "timeout"]);
  if (paths.length !== 1) throw new UsageError(6044, "literals explain takes one file.");
  const root = realPath(process.cwd());
  const tsconfig = project === undefined ? undefined : namedConfig(root, project);
  const engine = new HostEngine({ root, tsconfig, timeout });
  const file = realPath(joinPath(root, paths[0]));
  const text = engine.text(file);
  if (text === undefined) throw new UsageError(6053, `Cannot read the file '${paths[0]}'.`);

  try {
    const result = engine.concerns(file, text) ? await engine.compile(file) : undefined;
    const { diagnostics = [], warnings = [] } = result ?? {};
    const conversions = result?.conversions() ?? [];
    if (!code) process.stdout.write(describeAll(root, conversions, result?.coverage().unchecked ?? []));
    else if (diagnostics.length === 0) process.stdout.write(result?.rewritten?.code ?? text);
    for (const warning of warnings) console.error(`warning: ${formatDiagnostic(warning, root)}`);
    for (const diagnostic of diagnostics) console.error(formatDiagnostic(diagnostic, root));
    if (diagnostics.length > 0) return 2;
    if (!code && conversions.length === 0) console.error(`Nothing is converted in ${paths[0]}.`);
    return 0;
  } finally {
    await engine.close();
  }
}

const oneLine = (text: string): string => printable(text.trim().replace(/\s*[\r\n]\s*/g, " "));

/** A line for each literal, in the order of the source. */
function describeAll(root: string, conversions: readonly Conversion[], casts: Coverage["unchecked"]): string {
  const unchecked = new Set(casts.map(({ line, column }) => `${line}:${column}`));
  const lines = [
    ...conversions
      .filter((each) => !unchecked.has(`${each.line}:${each.column}`))
      .map((each) => ({ ...each, text: describe(root, each) })),
    ...casts.map((each) => ({
      ...each,
      text: `${each.line}:${each.column}  ${oneLine(each.raw)}  not checked: ${oneLine(each.message)}\n`,
    })),
  ];
  return lines
    .sort((a, b) => a.line - b.line || a.column - b.column)
    .map(({ text }) => text)
    .join("");
}

function describe(root: string, { line, column, raw, type, definedAt, code }: Conversion): string {
  const where = definedAt && !isOwnFile(readPosition(root, definedAt).file) ? ` (${definedAt})` : "";
  return `${line}:${column}  ${oneLine(raw)}  ${oneLine(type)}${where}  => ${oneLine(code)}\n`;
}
