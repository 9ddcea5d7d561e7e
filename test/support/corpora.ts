// The benchmark uses this file too, so it imports nothing from Vitest.
import fs from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";

const REPO = fileURLToPath(new URL("../..", import.meta.url));
const installed = (file: string) => path.join(REPO, "node_modules", file);

const COMPILER_OPTIONS = {
  strict: true,
  target: "es2022",
  module: "preserve",
  lib: ["esnext", "dom"],
  types: ["node"],
  skipLibCheck: true,
  noEmit: true,
};

/** The packages that publish their TypeScript source, each with the options that it is written for. */
export const CORPORA = {
  zod: { module: "nodenext", paths: { zod: ["./src/index.ts"], "zod/*": ["./src/*/index.ts"] } },
  rxjs: { useDefineForClassFields: false },
  "@tanstack/query-core": {},
  effect3: { exactOptionalPropertyTypes: true },
};

/** Where a package's own imports are installed: inside it, or else beside it. */
function dependenciesOf(name: string) {
  const { dependencies = {} } = JSON.parse(fs.readFileSync(installed(`${name}/package.json`), "utf8"));
  return Object.keys(dependencies).map((each) => {
    const inside = installed(`${name}/node_modules/${each}`);
    return [each, fs.existsSync(inside) ? inside : installed(each)];
  });
}

/**
 * The source that a package ships, as a project under `everywhere` in a temporary folder. Zod's tests and benchmarks
 * import some packages that are not installed, so tsc reports errors there.
 */
export function corpus(name: keyof typeof CORPORA, { tests = true } = {}) {
  const root = fs.realpathSync(fs.mkdtempSync(path.join(tmpdir(), "literals-test-corpus-")));
  const at = (file: string) => path.join(root, file);
  fs.cpSync(installed(`${name}/src`), at("src"), {
    recursive: true,
    filter: (file) => tests || !["tests", "benchmarks"].includes(path.basename(file)),
  });
  const tools = ["vitest", "@types/node"].map((each) => [each, installed(each)]);
  for (const [each, target] of [["unplugin-literals", REPO], ...tools, ...dependenciesOf(name)]) {
    fs.mkdirSync(path.dirname(at(`node_modules/${each}`)), { recursive: true });
    fs.symlinkSync(target, at(`node_modules/${each}`), "junction");
  }
  const compilerOptions = { ...COMPILER_OPTIONS, ...CORPORA[name] };
  const config = { compilerOptions, include: ["src"], literals: { everywhere: true } };
  fs.writeFileSync(at("tsconfig.json"), JSON.stringify(config, null, 2));
  fs.writeFileSync(at("package.json"), '{ "type": "module" }');
  return {
    root,
    at,
    read: (file: string) => fs.readFileSync(at(file), "utf8"),
    /** Adds each text to the end of its file, which may be new. What the file held keeps its positions. */
    plant(texts: Record<string, string>) {
      for (const [file, text] of Object.entries(texts)) fs.appendFileSync(at(file), text);
    },
    /** The TypeScript files, relative to the root. */
    files: () =>
      fs
        .readdirSync(at("src"), { recursive: true, encoding: "utf8" })
        .filter((file) => file.endsWith(".ts"))
        .map((file) => `src/${file.replaceAll(path.sep, "/")}`)
        .toSorted(),
    remove: () => fs.rmSync(root, { recursive: true, force: true, maxRetries: 5 }),
  };
}
