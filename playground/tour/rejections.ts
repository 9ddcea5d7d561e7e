import { readdir } from "node:fs/promises";
import path from "node:path";
import type { Engine } from "unplugin-literals/api";
import { listing, readSource } from "./listing.ts";
import type { Rejection } from "./model.ts";
import { problemOf } from "./results.ts";

// These say that a file could not be judged, so they do not show that its literal is refused.
const ACCIDENTS = /^literals\/(?:syntax|unresolved|no-project|config|checker|crash|timeout|bad-definition)$/;

/** The errors of each file in a folder, titled by its first comment. Throws when a file is not rejected. */
export async function loadRejections(engine: Engine, root: string, folder: string): Promise<Rejection[]> {
  const names = (await readdir(path.join(root, folder))).filter((name) => name.endsWith(".ts")).sort();

  async function rejection(file: string): Promise<Rejection> {
    const source = await readSource(root, file);
    const { diagnostics } = await engine.transform(file, source);
    const problems = diagnostics.map((diagnostic) => problemOf(diagnostic, root));
    if (problems.length === 0) throw new Error(`${file} is not rejected. Give it a bad literal, or remove the file.`);
    if (diagnostics.some(({ code }) => ACCIDENTS.test(code))) {
      throw new Error(
        `${file} fails for another reason than its literal:\n${problems.map(({ text }) => text).join("\n\n")}`,
      );
    }
    const marks = diagnostics.map(({ start, end, code }) => ({ start, end, title: code }));
    return { title: /^\/\/ (.*)/.exec(source)?.[1] ?? file, source: await listing(file, source, marks), problems };
  }

  return Promise.all(names.map((name) => rejection(`${folder}/${name}`)));
}
