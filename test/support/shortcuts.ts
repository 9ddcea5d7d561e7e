import { onTestFinished } from "vitest";
import { Core } from "../../src/engine/index.ts";
import { createWorkspace } from "../../src/options.ts";
import type { Project } from "./project.ts";

/** Each conversion and error of the files, as text. With `inTurn`, a file starts when the one before it is done. */
export async function outcomes(app: Project, files: string[], shortcuts: boolean, inTurn = false) {
  const core = new Core(createWorkspace(app.root, {}), { shortcuts });
  onTestFinished(() => core.close());
  const started = [];
  for (const file of files) {
    started.push(core.transform(app.at(file)));
    if (inTurn) await started.at(-1);
  }
  return (await Promise.all(started)).flatMap(({ source, conversions, diagnostics }) => {
    const lines = source.split("\n");
    return [
      ...conversions().map(({ line, column, definedAt, code }) => `${lines[line - 1]} @${column} ${definedAt} ${code}`),
      ...diagnostics.map(({ line, column, message }) => `${lines[line - 1]} @${column} ${message}`),
    ];
  });
}
