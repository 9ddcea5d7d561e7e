import type { Diagnostic } from "../model/diagnostic.ts";
import type { Output } from "../model/output.ts";
import type { Project } from "../services/project.ts";

/** A file's output for a check. A value that only the build knows is no fault there, and gets a warning instead. */
export function leaveToBuild({ tsconfigs }: Project, file: string, output: Output): Output {
  const isUnknown = ({ code }: Diagnostic): boolean => code === "literals/unknown-value";
  if (!output.diagnostics.some(isUnknown)) return output;
  const severity = tsconfigs.literalsFor(file, output.config).severity?.["left-to-build"] ?? "warning";
  const left = output.diagnostics.filter(isUnknown).map((each) => ({
    ...each,
    code: "literals/left-to-build",
    message: `this is left to the build: ${each.message.replace(/^.*?(?=it reads )/, "")}`,
    cause: undefined,
  }));
  return {
    ...output,
    diagnostics: [...output.diagnostics.filter((each) => !isUnknown(each)), ...(severity === "error" ? left : [])],
    warnings: [
      ...output.warnings,
      ...(severity === "warning" ? left.map((each) => ({ ...each, warning: true as const })) : []),
    ],
  };
}
