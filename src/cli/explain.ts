import { formatDiagnostic, printable } from "../engine/diagnostics.ts";
import { Workspace } from "../engine/filter/index.ts";
import { type Conversion, Core } from "../engine/index.ts";
import { joinPath, realPath } from "../engine/paths.ts";
import { parseArguments, UsageError } from "./arguments.ts";
import { namedConfig } from "./targets.ts";

/** `literals explain`. Returns the exit code. */
export async function explain(words: readonly string[]): Promise<number> {
  const { paths, project, code, timeout } = parseArguments("explain", words, ["code", "project", "timeout"]);
  if (paths.length !== 1) throw new UsageError(6044, "literals explain takes one file.");
  const root = realPath(process.cwd());
  const workspace = new Workspace(root, project === undefined ? undefined : namedConfig(root, project), {});
  const file = realPath(joinPath(root, paths[0]));
  const text = workspace.files.text(file);
  if (text === undefined) throw new UsageError(6053, `Cannot read the file '${paths[0]}'.`);

  const core = new Core(workspace, { timeout });
  try {
    const result = workspace.concerns(file, text) ? await core.transform(file) : undefined;
    const { diagnostics = [] } = result ?? {};
    const conversions = result?.conversions() ?? [];
    if (!code) process.stdout.write(conversions.map(describe).join(""));
    else if (diagnostics.length === 0) process.stdout.write(result?.output?.code ?? text);
    for (const diagnostic of diagnostics) console.error(formatDiagnostic(diagnostic, root));
    if (diagnostics.length > 0) return 2;
    if (!code && conversions.length === 0) console.error(`Nothing is converted in ${paths[0]}.`);
    return 0;
  } finally {
    await core.close();
  }
}

function describe({ line, column, raw, type, definedAt, code }: Conversion): string {
  const oneLine = (text: string): string => printable(text.trim().replace(/\s*[\r\n]\s*/g, " "));
  return `${line}:${column}  ${oneLine(raw)}  ${oneLine(type)}${definedAt ? ` (${definedAt})` : ""}  => ${oneLine(code)}\n`;
}
