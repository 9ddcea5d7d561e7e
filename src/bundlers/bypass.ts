import type { Rolldown } from "vite";
import { MENTION } from "../engine/filter/glance.ts";
import { memo } from "../engine/memo.ts";
import { directoryOf, isScript, joinPath, realPath } from "../engine/paths.ts";
import { NAME, NOT_SCRIPTS, SCRIPTS } from "./core.ts";
import type { Session } from "./session.ts";

type Plugin = Rolldown.Plugin;

// Vite's own plugins with a `buildStart` or a `load` hook. They write no file and load no script.
const HARMLESS =
  /^(?:builtin:|native:|vite:(?:watch-package-data|resolve-builtin:.*|html-inline-proxy|css|wasm-helper|worker|asset)$)/;
const SCRIPT_TAG = /<script\b[^>]*?\ssrc\s*=\s*["']?([^"'\s>]+)/gi;

/**
 * Rolldown's call of a hook in JavaScript costs more than our look at the file. So for a Vite build that runs once,
 * this follows the imports from the entries first, and gives the hook a filter that leaves out each file with nothing
 * to do. A file that it does not reach meets the hook as ever. Undefined where it cannot be sure of the files' text.
 */
export function withBypass(session: Session, options: Rolldown.InputOptions): Rolldown.InputOptions | undefined {
  const plugins = [options.plugins].flat() as Plugin[];
  if (!plugins.every((plugin) => plugin?.name)) return undefined;
  const index = plugins.findIndex(({ name }) => name === NAME);
  const ours = plugins[index];
  if (!ours || plugins.some((plugin, at) => at !== index && mayChangeFiles(plugin, at < index))) return undefined;

  const loaded = plugins.flatMap((plugin) => (HARMLESS.test(plugin.name) ? [] : loadedBy(plugin)!));
  let idle = session.lookAhead(entriesOf(session, options));
  for (const pattern of loaded) idle = idle.filter((file) => file.search(pattern) < 0);
  if (idle.length === 0) return undefined;
  // The search of the code is for a file that is saved in between.
  const quiet = { kind: "not", expr: { kind: "code", pattern: MENTION } };
  const filter = [
    { kind: "exclude", expr: { kind: "and", args: [{ kind: "or", args: patternsFor(idle).map(id) }, quiet] } },
    { kind: "exclude", expr: id(NOT_SCRIPTS) },
    { kind: "include", expr: id(SCRIPTS) },
  ];
  const transform = { ...(ours.transform as object), filter } as Plugin["transform"];
  return { ...options, plugins: plugins.with(index, { ...ours, transform }) };
}

const id = (pattern: RegExp): object => ({ kind: "id", pattern, params: {} });

const orderOf = (hook: unknown): unknown => (hook as { order?: unknown } | undefined)?.order;

/** Whether a plugin could make a script differ from what is on disk now, by the time that our hook gets it. */
function mayChangeFiles(plugin: Plugin, earlier: boolean): boolean {
  if (plugin.name === NAME) return true;
  if (HARMLESS.test(plugin.name)) return false;
  const overtakes = earlier ? orderOf(plugin.transform) === "pre" : orderOf(plugin.options) === "post";
  return overtakes || !!plugin.buildStart || !loadedBy(plugin);
}

/** Patterns for the files that a plugin may load. Undefined when its filter is not made of regular expressions. */
function loadedBy({ load }: Plugin): RegExp[] | undefined {
  if (!load) return [];
  const filter = (load as { filter?: { id?: { include?: unknown } } }).filter?.id;
  const patterns = [filter?.include ?? filter].flat();
  return patterns.length > 0 && patterns.every((pattern) => pattern instanceof RegExp) ? patterns : undefined;
}

/** The scripts that a build starts from, by themselves or in a page. */
function entriesOf({ workspace: { root, files } }: Session, { input = [] }: Rolldown.InputOptions): string[] {
  const inputs = (typeof input === "string" ? [input] : Object.values(input)).map((name) => joinPath(root, name));
  const scriptsIn = (page: string): string[] =>
    [...(files.text(page) ?? "").matchAll(SCRIPT_TAG)].map(([, source]) =>
      joinPath(source.startsWith("/") ? root : directoryOf(page), `./${source}`),
    );
  return inputs
    .flatMap((file) => (file.endsWith(".html") ? scriptsIn(file) : file))
    .filter(isScript)
    .map(realPath);
}

// Rolldown falls back on a slow engine for a pattern that is too large for its fast one.
const NAMES_IN_A_PATTERN = 500;

/** Files that differ only in their stems. A pattern has the rest once, as Rolldown pays for its size. */
interface Group {
  readonly folder: string;
  readonly extension: string;
  readonly stems: string[];
}

const groupOf = (groups: Map<string, Group>, folder: string, extension: string): Group =>
  memo(groups, folder + extension, () => ({ folder, extension, stems: [] }));

/** Patterns that match just these scripts. */
function patternsFor(files: readonly string[]): RegExp[] {
  const patterns: RegExp[] = [];
  for (let start = 0; start < files.length; start += NAMES_IN_A_PATTERN) {
    const groups = new Map<string, Group>();
    let group: Group | undefined;
    files.slice(start, start + NAMES_IN_A_PATTERN).forEach((file) => {
      const slash = file.lastIndexOf("/") + 1;
      const dot = file.lastIndexOf(".");
      if (group?.folder.length !== slash || !file.startsWith(group.folder) || !file.endsWith(group.extension))
        group = groupOf(groups, file.slice(0, slash), file.slice(dot));
      group.stems.push(file.slice(slash, dot));
    });
    const parts = [...groups.values()].map(
      ({ folder, extension, stems }) =>
        `${escape(folder)}(?:${escape(stems.join("/")).replaceAll("/", "|")})${escape(extension)}`,
    );
    patterns.push(new RegExp(`^(?:${parts.join("|")})$`));
  }
  return patterns;
}

const escape = (text: string): string => text.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&");
