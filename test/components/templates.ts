import { cpSync, existsSync, readdirSync } from "node:fs";
import path from "node:path";
import { describe } from "vitest";
import { type Project, project, REPO } from "../support/project.ts";

const TOOLS = path.join(REPO, "test/components/tools/node_modules");
const MISSING = "run `npm ci --ignore-scripts` in test/components/tools";

/** Whether a suite can run. One that cannot is skipped aloud, or fails when `REQUIRE_TOOLS` is set. */
export function isAvailable(name: string, found: boolean, cure: string) {
  if (found || process.env.REQUIRE_TOOLS) return true;
  // Written past the console, which a reporter may silence.
  process.stderr.write(`Skipped the tests of ${name}: ${cure}.\n`);
  return false;
}

/** A suite that needs the packages of test/components/tools. */
export function describeWithTools(name: string, suite: () => void) {
  describe.skipIf(!isAvailable(name, existsSync(TOOLS), MISSING))(name, suite);
}

/** Installs packages of a tools folder in a project. The default is all of them. */
export function install(app: Project, names?: readonly string[], tools = TOOLS) {
  const all = () =>
    readdirSync(tools).flatMap((name) =>
      name[0] === "@"
        ? readdirSync(path.join(tools, name)).map((each) => `${name}/${each}`)
        : name[0] === "."
          ? []
          : name,
    );
  for (const name of names ?? all())
    if (!existsSync(app.at(`node_modules/${name}`))) app.link(`node_modules/${name}`, path.join(tools, name));
  return app;
}

/** One of create-vite's TypeScript templates, with only the packages that it lists, and this plugin in its config. */
export function template(name: "react" | "vue" | "svelte", files: Record<string, string> = {}) {
  const app = project({});
  cpSync(path.join(TOOLS, `create-vite/template-${name}-ts`), app.root, { recursive: true });
  const { dependencies, devDependencies } = JSON.parse(app.read("package.json"));
  // React's template has TypeScript 7, as this repository does.
  if (name === "react") install(app, ["typescript"], path.join(REPO, "node_modules"));
  install(
    app,
    Object.keys({ ...dependencies, ...devDependencies }).filter((each) => each !== "oxlint"),
  );
  app.edit("vite.config.ts", "import", "import literals from 'unplugin-literals/vite'\nimport");
  app.edit("vite.config.ts", "plugins: [", "plugins: [literals(), ");
  for (const [file, text] of Object.entries(files)) app.write(file, text);
  return app;
}
