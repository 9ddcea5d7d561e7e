import { pathToFileURL } from "node:url";
import type { Diagnostic } from "../../../model/diagnostic.ts";
import { relativePath } from "../../../model/paths.ts";
import { levelOf } from "./level.ts";

/** In a message, braces would be a placeholder and `[text](target)` a link. */
const escaped = (text: string): string => text.replace(/[{}]/g, "$&$&").replace(/\[([^[\]]*)\](?=\()/g, "\\[$1\\]");

/** A log in SARIF 2.1.0. */
export function toSarif(root: string, found: readonly Diagnostic[]): object {
  const locationOf = ({ file, line, column, endLine, endColumn }: Diagnostic): object => ({
    physicalLocation: {
      artifactLocation: {
        uri: relativePath(root, file).split("/").map(encodeURIComponent).join("/"),
        uriBaseId: "%SRCROOT%",
      },
      region: { startLine: line, startColumn: column, endLine, endColumn },
    },
  });
  const rules = [...new Set(found.map(({ code }) => code))].map((id) => ({ id }));
  const results = found.map((each) => ({
    ruleId: each.code,
    level: levelOf(each),
    message: { text: escaped(each.message) },
    locations: each.file ? [locationOf(each)] : [],
  }));
  const run = {
    tool: { driver: { name: "unplugin-literals", rules } },
    originalUriBaseIds: { "%SRCROOT%": { uri: pathToFileURL(`${root}/`).href } },
    columnKind: "utf16CodeUnits",
    results,
  };
  return { $schema: "https://json.schemastore.org/sarif-2.1.0.json", version: "2.1.0", runs: [run] };
}
