import type { Workspace } from "../filter/index.ts";
import { homeOf } from "../placement.ts";
import { Programs, type Project } from "./programs.ts";

/** The checker of a workspace. Its process starts with the first question. */
export function programsOf(workspace: Workspace): Programs {
  return (workspace.programs ??= new Programs(workspace));
}

/** Has the checker read a file's project while this thread goes on. */
export function openEarly(workspace: Workspace, file: string): Project | undefined {
  const programs = programsOf(workspace);
  try {
    const { config } = homeOf(workspace, programs, file);
    const project = config ? programs.project(config) : undefined;
    if (project) programs.openAhead(project);
    return project;
  } catch {
    // The file meets the failure again, and reports it.
    return undefined;
  }
}
