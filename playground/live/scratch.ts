import * as fs from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import path from "node:path";
import type { Draft } from "./model.ts";

const FOLDERS = ["examples", "definitions", "rejected", "audited"];
const PACKAGES = ["zod", "decimal.js"];

/** The files of the playground that the page may show in an editor. */
export const editableFiles = (playground: string): string[] =>
  FOLDERS.flatMap((folder) =>
    fs
      .readdirSync(path.join(playground, folder))
      .filter((name) => name.endsWith(".ts"))
      .map((name) => `${folder}/${name}`),
  );

/** A temporary project that holds one draft at a time, so that typing never touches the playground's own files. */
export class Scratch {
  readonly root = fs.realpathSync(fs.mkdtempSync(path.join(tmpdir(), "literals-playground-")));
  readonly #playground: string;
  #written = new Map<string, string>();

  constructor(playground: string) {
    this.#playground = playground;
    const { resolve } = createRequire(path.join(playground, "vite.config.ts"));
    const link = (name: string, target: string): void =>
      fs.symlinkSync(target, path.join(this.root, "node_modules", name), "junction");
    fs.mkdirSync(path.join(this.root, "node_modules"));
    for (const name of ["unplugin-literals", ...PACKAGES]) link(name, path.dirname(resolve(`${name}/package.json`)));
    fs.writeFileSync(path.join(this.root, "package.json"), '{ "type": "module" }');
  }

  /** Makes the project the draft and the other definitions. Gives the files that changed, came or went. */
  hold({ main, files }: Draft): string[] {
    const read = (name: string): string => fs.readFileSync(path.join(this.#playground, name), "utf8");
    const definitions = editableFiles(this.#playground).filter((name) => name.startsWith("definitions/"));
    const config = {
      extends: path.join(this.#playground, "tsconfig.json"),
      compilerOptions: { types: [] },
      include: FOLDERS,
      exclude: [],
      // Without the warning, a schema that does not load would look like one that accepts.
      literals: { audit: main.startsWith("audited/"), severity: { "unchecked-constant": "warning" } },
    };
    const wanted = new Map([
      ["tsconfig.json", JSON.stringify(config)],
      ...definitions.map((name) => [name, read(name)] as const),
      ...Object.entries(files),
    ]);
    const names = new Set([...this.#written.keys(), ...wanted.keys()]);
    const changed = [...names].filter((name) => wanted.get(name) !== this.#written.get(name));
    for (const name of changed) {
      const [file, text] = [path.join(this.root, name), wanted.get(name)];
      fs.mkdirSync(path.dirname(file), { recursive: true });
      if (text === undefined) fs.rmSync(file, { force: true });
      else fs.writeFileSync(file, text);
    }
    this.#written = wanted;
    return changed;
  }

  remove(): void {
    fs.rmSync(this.root, { recursive: true, force: true, maxRetries: 3 });
  }
}
