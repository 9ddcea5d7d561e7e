import type { Workspace } from "../filter/index.ts";
import { homeOf } from "../placement.ts";
import { Programs } from "./programs.ts";

/** The checker of a workspace. Its process starts with the first question. */
export function programsOf(workspace: Workspace): Programs {
  return (workspace.programs ??= new Programs(workspace));
}

/** Has the checker read a file's project while this thread goes on. */
export function openEarly(workspace: Workspace, file: string): void {
  const programs = programsOf(workspace);
  try {
    const { config } = homeOf(workspace, programs, file);
    if (config) programs.openAhead(programs.project(config));
  } catch {
    // The file meets the failure again, and reports it.
  }
}
