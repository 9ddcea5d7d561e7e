import { readFileSync } from "node:fs";
import path from "node:path";
import { project } from "../support/project.ts";
import { PLAYGROUND } from "./support.ts";

/** A project whose main.ts stands beside some of the playground's definitions. */
export function projectWith(definitions: string[], main: string) {
  const read = (name: string) => readFileSync(path.join(PLAYGROUND, "definitions", name), "utf8");
  return project({ ...Object.fromEntries(definitions.map((name) => [name, read(name)])), "main.ts": main });
}
