// A new user's first minutes: an untouched template, one install of the packed package, and one command.
import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { isAvailable } from "../components/templates.ts";
import { type Project, project, REPO } from "../support/project.ts";

const TOOLS = path.join(import.meta.dirname, "tools/node_modules");
const isUsersOwn = ([name]: [string, unknown]) =>
  !/^(?:VITEST|NODE_ENV$|TEST$|npm_(?!config_(?:registry|cache)))/.test(name);
const env = {
  ...Object.fromEntries(Object.entries(process.env).filter(isUsersOwn)),
  PATH: `${path.join(TOOLS, ".bin")}${path.delimiter}${process.env.PATH}`,
  NO_COLOR: "1",
  NEXT_TELEMETRY_DISABLED: "1",
  npm_config_update_notifier: "false",
  npm_config_audit: "false",
  npm_config_fund: "false",
};

function run({ root }: Project, command: string, ...words: string[]) {
  const { status, stdout, stderr } = spawnSync(command, words, { cwd: root, env, encoding: "utf8" });
  return { status, output: stdout + stderr };
}

function pass(app: Project, command: string, ...words: string[]) {
  const { status, output } = run(app, command, ...words);
  expect(status, output).toBe(0);
  return output;
}

const vite = (name: string) => (app: Project) =>
  pass(app, "create-vite", ".", "--template", `${name}-ts`, "--no-interactive");

function next(app: Project, manager: string) {
  // The empty variant, since the default page fetches its fonts during the build.
  const choices = ["--ts", "--app", "--empty", "--no-tailwind", "--no-linter", "--no-src-dir"];
  pass(app, "create-next-app", ".", ...choices, `--use-${manager}`, "--skip-install", "--disable-git", "--yes");
}

function service(app: Project) {
  const devDependencies = {
    "@types/jest": "^30",
    "@types/node": "^20",
    jest: "^30",
    "ts-jest": "^29",
    typescript: "~5.9",
  };
  const scripts = { build: "tsc", start: "node dist/main.js", test: "jest" };
  const compilerOptions = {
    strict: true,
    module: "nodenext",
    isolatedModules: true,
    rootDir: "src",
    outDir: "dist",
    types: ["jest", "node"],
    skipLibCheck: true,
  };
  app.write("package.json", JSON.stringify({ name: "service", private: true, scripts, devDependencies }, null, 2));
  app.write("tsconfig.json", JSON.stringify({ compilerOptions, include: ["src"] }, null, 2));
  app.write("jest.config.js", 'module.exports = {\n  preset: "ts-jest",\n  roots: ["src"],\n};\n');
  app.write("src/main.ts", 'console.log("started");\n');
  app.write(
    "src/launch.test.ts",
    'import { launch } from "./launch";\ntest("launch", () => expect(launch.getUTCDate()).toBe(29));\n',
  );
}

const TEMPLATES = [
  { name: "Vite and React", make: vite("react"), entry: "src/main.tsx", scripts: ["build"] },
  { name: "Vite and Vue", make: vite("vue"), entry: "src/main.ts", scripts: ["build"], component: "src/App.vue" },
  {
    name: "Vite and Svelte",
    make: vite("svelte"),
    entry: "src/main.ts",
    scripts: ["build", "check"],
    component: "src/lib/Counter.svelte",
  },
  { name: "Next.js", make: next, entry: "app/page.tsx", scripts: ["build"] },
  { name: "a Node service with Jest", make: service, entry: "src/main.ts", scripts: ["test", "build"] },
];

const IN_COMPONENT = '\n"use literals";\nconst home: URL = "https://example.com";\nconsole.log(home.host);';

const available = isAvailable("the templates", existsSync(TOOLS), "run `npm ci --ignore-scripts` in test/setup/tools");

describe.skipIf(!available)("from untouched to a checked literal", { timeout: 600_000 }, () => {
  let tarball: string;
  beforeAll(() => {
    let remove: () => void;
    // Packed from a copy with no scripts, as `prepare` would rebuild dist under the other tests.
    const manifest = { ...JSON.parse(readFileSync(path.join(REPO, "package.json"), "utf8")), scripts: {} };
    const copy = project({ "package.json": JSON.stringify(manifest) }, { atEnd: (step) => (remove = step) });
    cpSync(path.join(REPO, "dist"), copy.at("dist"), { recursive: true });
    tarball = copy.at(execFileSync("npm", ["pack", "--silent"], { cwd: copy.root, env, encoding: "utf8" }).trim());
    return () => remove();
  });

  describe.each(["npm", "pnpm"])("under %s", (manager) => {
    test.each(TEMPLATES)("$name", ({ make, entry, scripts, component }) => {
      const app = project({ "package.json": null, "tsconfig.json": null });
      app.remove("node_modules");
      make(app, manager);
      pass(app, manager, "add", "-D", "--ignore-scripts", "--prefer-offline", tarball);
      const literals = (...words: string[]) =>
        run(app, manager, "exec", ...(manager === "npm" ? ["--no", "--"] : []), "literals", ...words);
      expect(literals("doctor").status).toBe(2);
      const { status, output } = literals("init", "--yes");
      expect([status, output]).toEqual([0, expect.not.stringContaining("by hand")]);
      expect(literals("init", "--yes").output).toContain("Nothing to change.");

      const file = `${path.dirname(entry)}/launch.ts`;
      app.write(file, '"use literals";\nexport const launch: Date = "2024-02-29";\n');
      app.write(entry, `import { launch } from "./launch";\n${app.read(entry)}\nconsole.log(launch.getTime());\n`);
      if (component) app.edit(component, 'lang="ts">', `lang="ts">${IN_COMPONENT}`);
      expect(literals("doctor")).toEqual({ status: 0, output: "No problems found.\n" });
      for (const script of scripts) pass(app, manager, "run", script);
      if (make === service) expect(pass(app, manager, "start")).toContain("1709164800000");

      app.edit(file, "2024-02-29", "2023-02-30");
      for (const script of scripts) {
        const failed = run(app, manager, "run", script);
        expect(failed.output).toMatch(/launch\.ts[(:]2[,:]29.*a day in 2023-02 is 01 to 28/);
        expect(failed.status).not.toBe(0);
      }
      if (!component) return;

      app.edit(file, "2023-02-30", "2024-02-29");
      app.edit(component, "https://", "");
      for (const script of scripts) {
        const failed = run(app, manager, "run", script);
        expect(failed.output).toMatch(/\.(?:vue|svelte)[(:]3[,:]19.*it must be an absolute URL/);
        expect(failed.status).not.toBe(0);
      }
    });
  });
});
