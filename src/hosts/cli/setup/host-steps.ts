import path from "node:path";
import { isScript, SCRIPT_EXTENSIONS } from "../../../model/file-types.ts";
import { optionOf } from "./commands.ts";
import { CannotEdit, ConfigFile, propertyOf, sourceOf, stringOf } from "./config-file.ts";
import { exportedBy, objectsOf } from "./config-objects.ts";
import { ESBUILD, type Host, HOSTS, JEST } from "./hosts.ts";
import { addJestTransform } from "./jest.ts";
import type { PackageFolder } from "./package-folder.ts";
import { attempt, byHand, readText, type Step } from "./step.ts";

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
  const isUsed = ({ name }: Host): boolean =>
    folder.commands.some(({ program }) => program.text === name || (name === "nuxt" && program.text === "nuxi"));
  const configured = new Set([...configs].flatMap(([{ name }, files]) => (files.length > 0 ? name : [])));
  for (const host of HOSTS) {
    if (configured.has(host.name)) continue;
    if (host === JEST && (isUsed(host) || "jest" in folder.manifest)) steps.push(...manifestJestSteps(folder));
    else if (!isUsed(host) || host.fresh?.unless.some((name) => configured.has(name))) continue;
    else {
      const file = `${host.name}.config.${host.name === "nuxt" ? "ts" : "mjs"}`;
      const edit = host.fresh ? () => host.fresh!.text : byHand("its options are on the command line");
      steps.push({
        file,
        problem: `${host.name} has no config, so literals run unchecked`,
        cure: `Add:\n${host.lines}`,
        edit,
      });
      configured.add(host.name);
    }
  }
  return [...steps, ...bunSteps(folder)];
}

function configsOf({ root, files, commands }: PackageFolder, host: Host): string[] {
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
    command.program.text === host.name ? normal(optionOf(command, "-c", "--config") ?? "") : [],
  );
  const usual = new RegExp(String.raw`^${host.name}\.(?:[\w-]+\.)?config(?:\.[\w-]+)?\.(?:[cm]?[jt]s|json)$`);
  return files.filter((file) => named.includes(file) || (usual.test(file) && !/\.(?:d|test|spec)\.\w+$/.test(file)));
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

/** The names under which a file imports an entry. */
function namesOf({ nodes }: ConfigFile, entry: string): string[] {
  return nodes.flatMap((node) => {
    if (node.type === "ImportDeclaration" && sourceOf(node) === entry)
      return node.specifiers.map(({ local }) => local.name);
    return node.type === "VariableDeclarator" &&
      node.init &&
      sourceOf(node.init) === entry &&
      node.id.type === "Identifier"
      ? node.id.name
      : [];
  });
}

/** An import that nothing uses does not count, and neither does a comment. */
function usesEntry(config: ConfigFile, entry: string): boolean {
  const names = namesOf(config, entry);
  if (names.length > 0) return names.some((name) => config.mentions(name).length > 1);
  return config.nodes.some((node) => stringOf(node) === entry);
}

function editStep(file: string, host: Host): Step {
  const edit = (text: string): string => {
    const config = new ConfigFile(file, text);
    if (namesOf(config, `unplugin-literals/${host.entry}`).length > 0)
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
