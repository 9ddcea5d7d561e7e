import { readdir, readFile } from "node:fs/promises";
import path from "node:path";
import { type Engine, formatDiagnostic } from "unplugin-literals/api";
import { listing } from "./listing.ts";
import type { Rejection } from "./model.ts";

// These say that a file could not be judged, so they do not show that its literal is refused.
const ACCIDENTS = /^literals\/(?:syntax|unresolved|no-project|config|checker|crash|timeout|bad-definition)$/;

/** The errors of each file in rejected/, titled by its first comment. Throws when a file is not rejected. */
export async function loadRejections(engine: Engine, root: string): Promise<Rejection[]> {
  const names = (await readdir(path.join(root, "rejected"))).filter((name) => name.endsWith(".ts")).sort();

  async function rejection(file: string): Promise<Rejection> {
    const source = await readFile(path.join(root, file), "utf8");
    const { diagnostics } = await engine.transform(file, source);
    const errors = diagnostics.map((diagnostic) => formatDiagnostic(diagnostic, root));
    if (errors.length === 0) throw new Error(`${file} is not rejected. Give it a bad literal, or remove the file.`);
    if (diagnostics.some(({ code }) => ACCIDENTS.test(code))) {
      throw new Error(`${file} fails for another reason than its literal:\n${errors.join("\n\n")}`);
    }
    const marks = diagnostics.map(({ start, end, code }) => ({ start, end, title: code }));
    return { title: /^\/\/ (.*)/.exec(source)?.[1] ?? file, source: await listing(file, source, marks), errors };
  }

  return Promise.all(names.map((name) => rejection(`rejected/${name}`)));
}
