import { memo } from "../memo.ts";
import { directoryOf, isInstalled, isScript, joinPath, realPath } from "../paths.ts";
import type { Workspace } from "./index.ts";

/** A file with none of these concerns the plugin only through its imports, its config or its encoding. */
export const MENTION: RegExp = /use literals|unplugin-literals|defineMacro/;

// With a comment before the quotes, the source is not captured, and the answer is "maybe".
const SOURCE = /(?:from|require\s*\()\s*(?:["']([^"'\n]+)|\/[/*])/g;
const MAY_FORWARD = /export\s*(?:[*{/]|default\s+(?!class\b|function\b|async\b)[^\s[{"'\d])/;
const NEARBY = /^\.\.?\/(?:.*\/)?[^./]+(?:\.tsx?)?$/;

/** What the files of a folder share. */
interface Folder {
  readonly path: string;
  readonly installed: boolean;
  /** By source. */
  readonly links: Map<string, Link>;
  /** The folder that each relative path names. */
  readonly ways: Map<string, Folder>;
  /** Whether a config could make its files concern the plugin. */
  configured: boolean | undefined;
}

/** A source as the files of one folder write it. */
interface Link {
  /** One of those files. */
  readonly importer: string;
  readonly folder: Folder;
  readonly source: string;
  /** Undefined until it is followed, and null where it leads to no script. */
  target: Target | null | undefined;
}

/** What one reading of a file has shown. */
interface Target {
  readonly file: string;
  readonly folder: Folder;
  exists: boolean;
  /** Set where the workspace keeps it too. */
  text: string | undefined;
  mentions: boolean;
  definesMacros: boolean;
  forwards: boolean;
  /** Null when they cannot all be told. A package's are not followed. */
  links: readonly Link[] | null;
  /** Whether it may export `lit` or a macro. That rests on other files too, so any change outdates it. */
  mayHold: boolean;
  askedAt: number;
}

/**
 * Rules out that a file imports `lit` or a macro, without working out which names it imports. This is all that most
 * files of a build ever cost, so it is kept to few searches, calls and objects. `Imports` has the last word on the rest.
 */
export class Glance {
  readonly #workspace: Workspace;
  readonly #targets = new Map<string, Target>();
  readonly #folders = new Map<string, Folder>();
  #version = 1;
  /** Set while no file has given cause to look again. Keeping all texts would cost a third as much as reading them. */
  #forgetful = false;

  constructor(workspace: Workspace) {
    this.#workspace = workspace;
  }

  invalidate(file: string, moved: boolean): void {
    if (moved) this.#clear();
    this.#version++;
    const target = this.#targets.get(file);
    if (target) this.#read(target);
  }

  /** For a text that does not name this package itself. */
  mayUseBuildTimeCode(file: string, text: string): boolean {
    const target = this.#targets.get(file);
    if (target?.text === text && !target.folder.installed) return this.#leadsToHolder(target.links);
    return this.#leadsToHolder(scan(file, this.#folder(directoryOf(file)), text));
  }

  /** Follows the imports from some files. Returns those that do not concern the plugin, and tells of the others. */
  sift(entries: readonly string[], onConcern: (file: string, text: string) => void): string[] {
    const workspace = this.#workspace;
    const idle: string[] = [];
    this.#clear();
    this.#forgetful = true;
    const reached = new Set(entries.map((file) => this.#target(file)));
    const reach = (link: Link): unknown => (link.target ?? this.#follow(link)) && reached.add(link.target!);
    reached.forEach(({ file, folder, exists, mentions, links }) => {
      if (!exists || folder.installed) return;
      const doubtful = mentions || (folder.configured ??= workspace.isConfigured(file)) || this.#leadsToHolder(links);
      if (doubtful) this.#forgetful = false;
      const text = doubtful ? workspace.files.text(file) : undefined;
      if (text !== undefined && workspace.concerns(file, text)) onConcern(file, text);
      else idle.push(file);
      links?.forEach(reach);
    });
    this.#forgetful = false;
    return idle;
  }

  namesDefineMacro(file: string): boolean {
    return this.#target(file).definesMacros;
  }

  #clear(): void {
    this.#targets.clear();
    this.#folders.clear();
  }

  #leadsToHolder(links: Target["links"]): boolean {
    for (let index = 0; links && index < links.length; index++) {
      const target = links[index].target ?? this.#follow(links[index]);
      if (target && (target.askedAt === this.#version ? target.mayHold : this.#mayHold(target))) return true;
    }
    return !links;
  }

  #mayHold(target: Target): boolean {
    const { file, links } = target;
    if (target.mentions) this.#workspace.onGlance?.(file, this.#workspace.files.text(file) ?? "");
    // It may call an imported factory of macros.
    target.mayHold = target.definesMacros || target.forwards || !links || links.some(this.#leadsToDefiner);
    target.askedAt = this.#version;
    return target.mayHold;
  }

  readonly #leadsToDefiner = (link: Link): boolean => !!(link.target ?? this.#follow(link))?.definesMacros;

  /** Most imports name a TypeScript file nearby, and reading it costs less than resolving it. */
  #follow(link: Link): Target | null {
    const { importer, folder: from, source } = link;
    if (link.target === null) return null;
    if (NEARBY.test(source)) {
      const slash = source.lastIndexOf("/");
      const way = source.slice(0, slash);
      let folder = from.ways.get(way);
      if (!folder) from.ways.set(way, (folder = this.#folder(realPath(joinPath(from.path, way)))));
      const name = source.slice(folder.path.endsWith("/") ? slash + 1 : slash);
      const target = this.#target(folder.path + (name.includes(".") ? name : `${name}.ts`), folder);
      if (target.exists) return (link.target = target);
    }
    const own = source.startsWith("unplugin-literals");
    const file = own ? undefined : this.#workspace.specifiers.resolve(importer, source);
    return (link.target = file && isScript(file) ? this.#target(file) : null);
  }

  #folder(path: string): Folder {
    return memo(this.#folders, path, () => ({
      path,
      installed: isInstalled(`${path}/`),
      links: new Map(),
      ways: new Map(),
      configured: undefined,
    }));
  }

  #target(file: string, folder?: Folder): Target {
    const known = this.#targets.get(file);
    if (known) return known;
    const target: Target = {
      file,
      folder: folder ?? this.#folder(directoryOf(file)),
      exists: false,
      text: undefined,
      mentions: false,
      definesMacros: false,
      forwards: false,
      links: null,
      mayHold: false,
      askedAt: 0,
    };
    this.#read(target);
    this.#targets.set(file, target);
    return target;
  }

  #read(target: Target): void {
    const { file, folder } = target;
    const { files } = this.#workspace;
    const found = this.#forgetful ? files.peek(file) : files.text(file);
    const text = found ?? "";
    target.exists = found !== undefined;
    target.text = this.#forgetful ? undefined : found;
    target.mentions = MENTION.test(text);
    target.definesMacros = target.mentions && text.includes("defineMacro");
    target.forwards = MAY_FORWARD.test(text);
    target.links = folder.installed ? [] : scan(file, folder, text);
    if (target.mentions) this.#forgetful = false;
  }
}

function scan(importer: string, folder: Folder, text: string): Link[] | null {
  const links: Link[] = [];
  SOURCE.lastIndex = 0;
  for (let match; (match = SOURCE.exec(text));) {
    const source = match[1];
    if (source === undefined) return null;
    let link = folder.links.get(source);
    if (!link) folder.links.set(source, (link = { importer, folder, source, target: undefined }));
    links.push(link);
  }
  // The copy has no room to spare.
  return links.slice();
}
