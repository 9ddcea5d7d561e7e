import { printable } from "../../model/diagnostic.ts";
import { memo } from "../../model/memo.ts";
import { componentOf } from "../../model/generated-names.ts";
import type { Output } from "../../model/output.ts";
import { relativePath } from "../../model/paths.ts";

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

/** The text of `literals check --summary`: how many literals were checked, and each brand whose casts were not. */
export function describeCoverage(root: string, outputs: ReadonlyMap<string, Output>): string {
  const files = [...outputs.keys()]
    .sort()
    .map((file) => ({ file: componentOf(file) ?? file, ...outputs.get(file)!.coverage() }));
  const places = new Map<string, string[]>();
  for (const { file, unchecked } of files)
    for (const { line, column, message } of unchecked)
      memo(places, message, () => []).push(`${relativePath(root, file)}:${line}:${column}`);
  const checked = files.reduce((sum, each) => sum + each.checked, 0);
  const casts = new Set([...places.values()].flat()).size;
  const lines = [
    `Checked ${counted(checked, "literal")} in ${counted(files.filter((each) => each.checked > 0).length, "file")}.`,
    ...(casts > 0 ? [`Not checked: ${counted(casts, "cast")}.`] : []),
    ...[...places]
      .sort(([, a], [, b]) => b.length - a.length)
      .map(([message, all]) => `  ${message} (${counted(all.length, "cast")}, first at ${all[0]})`),
  ];
  return lines.map((line) => `${printable(line)}\n`).join("");
}
