import { readdirSync } from "node:fs";
import { orUndefined } from "../../../model/debug.ts";
import { joinPath } from "../../../model/paths.ts";

/** What is installed, hidden, or a test's sample holds no project of the user's. */
const PASSED_OVER = /^(?:\.|node_modules$|(?:test-?)?fixtures?$|testdata$|__\w+__$)/;

/** Each `tsconfig.json` in and below a folder. Links to folders are not followed. */
export function findProjects(folder: string): string[] {
  const entries = orUndefined(`listing ${folder}`, () => readdirSync(folder, { withFileTypes: true })) ?? [];
  return entries.flatMap((entry) => {
    if (!entry.isDirectory()) return entry.name === "tsconfig.json" ? joinPath(folder, entry.name) : [];
    return PASSED_OVER.test(entry.name) ? [] : findProjects(joinPath(folder, entry.name));
  });
}
