import path from "node:path";
import { isScript, SCRIPT_EXTENSIONS } from "../../../model/file-types.ts";
import { optionOf } from "./commands.ts";
import { compilerSteps } from "./compiler-steps.ts";
import { CannotEdit, ConfigFile, propertyOf, sourceOf, stringOf } from "./config-file.ts";
import { exportedBy, objectsOf } from "./config-objects.ts";
import { foldersOf } from "./host-folders.ts";
import { ESBUILD, type Host, HOSTS, JEST } from "./hosts.ts";
import { addJestTransform } from "./jest.ts";
import type { PackageFolder } from "./package-folder.ts";
import { attempt, byHand, readText, type Step } from "./step.ts";
import { vitestProjectSteps } from "./vitest-projects.ts";

const PROBLEM = "it lacks the plugin, so literals run unchecked";
const REGISTER = 'preload = ["unplugin-literals/register"]\n';

const normal = (file: string): string => path.posix.normalize(file.replaceAll("\\", "/"));

/** A step for each config that lacks the plugin, and for each host that runs with no config. */
export function hostSteps(folder: PackageFolder): Step[] {
  const configs = new Map([...HOSTS, ESBUILD].map((host) => [host, configsOf(folder, host)]));
  const steps = [...configs].flatMap(([host, files]) => {
    // A config that builds on another one gets the plugin from there.
    const alike = [...configs].flatMap(([other, names]) => (other.entry === host.entry ? names : []));
    return files
      .filter((file) => !reachesPlugin(folder, file, host, alike, new Set()))
      .map((file) => editStep(file, host));
  });
  const configured = [...configs].flatMap(([{ name }, files]) => files.map((file) => ({ name, file })));
  for (const host of HOSTS) {
    const folders = foldersOf(folder, host.name);
    // A config that a script names, or one with a longer name, counts for the package's own folder.
    const hasConfig = (name: string, within: string): boolean =>
      configured.some((each) => {
        const home = path.posix.dirname(each.file);
        return each.name === name && (home === within || (within === "." && !foldersOf(folder, name).includes(home)));
      });
    if (host === JEST) {
      if (!hasConfig("jest", ".") && (folders.includes(".") || "jest" in folder.manifest))
        steps.push(...manifestJestSteps(folder));
      continue;
    }
    for (const within of folders) {
      if ([host.name, ...(host.fresh?.unless ?? [])].some((name) => hasConfig(name, within))) continue;
      const file = path.posix.join(within, `${host.name}.config.${host.name === "nuxt" ? "ts" : "mjs"}`);
      const edit = host.fresh ? () => host.fresh!.text : byHand("its options are on the command line");
      steps.push({
        file,
        problem: `${host.name} has no config, so literals run unchecked`,
        cure: `Add:\n${host.lines}`,
        edit,
      });
      configured.push({ name: host.name, file });
    }
  }
  for (const file of new Set(configured.map((each) => each.file))) steps.push(...compilerSteps(folder.root, file));
  const ofVitest = new Set(configured.filter(({ name }) => /^vite(?:st)?$/.test(name)).map(({ file }) => file));
  return [...steps, ...[...ofVitest].flatMap((file) => vitestProjectSteps(folder.root, file)), ...bunSteps(folder)];
}

function configsOf(folder: PackageFolder, host: Host): string[] {
  const { root, files, commands } = folder;
  if (host === ESBUILD) {
    const run = commands.flatMap(({ program, args }) => (/^(?:node|tsx|bun)$/.test(program.text) ? args : []));
    const scripts = [
      ...run.map(({ text }) => normal(text)),
      ...files.filter((file) => /^(?:es)?build\.[^/]*$/.test(file)),
    ];
    return [...new Set(scripts)].filter((file) => {
      const config = files.includes(file) && isScript(file) ? parsed(root, file) : undefined;
      return config?.nodes.some((node) => sourceOf(node) === "esbuild");
    });
  }
  const named = commands.flatMap((command) =>
    command.program.text === host.name ? normal(`${command.folder}/${optionOf(command, "-c", "--config") ?? ""}`) : [],
  );
  const usual = new RegExp(String.raw`^${host.name}\.(?:[\w-]+\.)?config(?:\.[\w-]+)?\.(?:[cm]?[jt]s|json)$`);
  const folders = [".", ...foldersOf(folder, host.name)];
  const isUsual = (file: string): boolean =>
    folders.includes(path.posix.dirname(file)) &&
    usual.test(path.posix.basename(file)) &&
    !/\.(?:d|test|spec)\.\w+$/.test(file);
  return files.filter((file) => named.includes(file) || isUsual(file));
}

function parsed(root: string, file: string): ConfigFile | undefined {
  const config = attempt(file, () => new ConfigFile(file, readText(`${root}/${file}`) ?? ""));
  return config instanceof CannotEdit ? undefined : config;
}

/** Whether a config uses the plugin, or imports a file that does or that is one of `others`. */
function reachesPlugin(
  folder: PackageFolder,
  file: string,
  host: Host,
  others: readonly string[],
  seen: Set<string>,
): boolean {
  const config = seen.has(file) ? undefined : parsed(folder.root, file);
  seen.add(file);
  if (!config) return false;
  if (usesEntry(config, `unplugin-literals/${host.entry}`)) return true;
  // Astro's helper brings the integrations of its own config.
  if (host.name === "vitest" && config.mentions("getViteConfig").length > 0) return true;
  return config.nodes.some((node) => {
    const source = sourceOf(node);
    if (!source?.startsWith(".")) return false;
    const base = path.posix.join(path.posix.dirname(file), source);
    const names = [base, ...SCRIPT_EXTENSIONS.flatMap((ending) => [base + ending, base.replace(/\.[cm]?js$/, ending)])];
    const target = names.find((name) => readText(`${folder.root}/${name}`) !== undefined);
    return (
      !!target && isScript(target) && (others.includes(target) || reachesPlugin(folder, target, host, others, seen))
    );
  });
}

/** An import that nothing uses does not count, and neither does a comment. */
function usesEntry(config: ConfigFile, entry: string): boolean {
  const names = config.namesOf(entry);
  if (names.length > 0) return names.some((name) => config.mentions(name).length > 1);
  return config.nodes.some((node) => stringOf(node) === entry);
}

function editStep(file: string, host: Host): Step {
  const edit = (text: string): string => {
    const config = new ConfigFile(file, text);
    if (config.namesOf(`unplugin-literals/${host.entry}`).length > 0)
      throw new CannotEdit("it imports the plugin and leaves it out, perhaps on purpose");
    host.add(config);
    return config.toString();
  };
  return { file, problem: PROBLEM, cure: `Add:\n${host.lines}`, edit };
}

function manifestJestSteps({ manifest, dependsOn }: PackageFolder): Step[] {
  if (JSON.stringify(manifest.jest ?? "").includes('"unplugin-literals/jest"')) return [];
  const edit = (text: string): string => {
    const config = new ConfigFile("package.json", text);
    const [whole] = objectsOf(config, exportedBy(config));
    const jest = propertyOf(whole, "jest")?.value;
    if (jest) addJestTransform(config, objectsOf(config, jest)[0]);
    else {
      const transformer = ["ts-jest", "@swc/jest"].find(dependsOn) ?? "babel-jest";
      const pattern = JSON.stringify(transformer === "ts-jest" ? String.raw`\.tsx?$` : String.raw`\.[jt]sx?$`);
      const entry = `${pattern}: ["unplugin-literals/jest", { "transformer": "${transformer}" }]`;
      config.insert(whole, `"jest": { "transform": { ${entry} } }`, "last");
    }
    return config.toString();
  };
  return [
    {
      file: "package.json",
      problem: "Jest lacks the plugin, so literals run unchecked",
      cure: `Add to "jest":\n${JEST.lines}`,
      edit,
    },
  ];
}

function bunSteps({ root, commands }: PackageFolder): Step[] {
  const runs = commands.some(
    ({ program, args }) =>
      program.text === "bun" &&
      args[0]?.text !== "build" &&
      !args.some(({ text }) => text.includes("unplugin-literals/register")) &&
      (args[0]?.text === "test" || args.some(({ text }) => /\.[cm]?tsx?$/.test(text))),
  );
  const text = readText(`${root}/bunfig.toml`);
  if (!runs || /^[^#\n]*unplugin-literals\/register/m.test(text ?? "")) return [];
  const lines = `${REGISTER}\n[test]\n${REGISTER}`;
  const edit = text === undefined ? () => lines : byHand("it is TOML");
  return [{ file: "bunfig.toml", problem: PROBLEM, cure: `Add:\n${lines.trimEnd()}`, edit }];
}
