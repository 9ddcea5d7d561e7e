import { createRequire } from "node:module";
import type { API } from "typescript/sync";
import { directoryOf, joinPath, slashed } from "../../model/paths.ts";

// Each question takes a process of its own for some 50 ms, as the engine's checker may never be needed.

const require = createRequire(import.meta.url);

function startFor(config: string): API {
  const { API } = require("typescript/sync") as typeof import("typescript/sync");
  return new API({ cwd: directoryOf(config) });
}

/** What TypeScript makes of a config's text, as it takes more than JSON with comments. `broken` says that it objects. */
export function parseConfigText(config: string, text: string): { json: unknown; broken: boolean } {
  const api = startFor(config);
  try {
    const { config: json, error } = api.parseConfigFileTextToJson(config, text);
    return { json, broken: !!error };
  } finally {
    api.close();
  }
}

/** Which file a config's `extends` names. Undefined when there is none. */
export function locateBase(config: string, specifier: string): string | undefined {
  const { createFileSystemLayer } = require("typescript/fs") as typeof import("typescript/fs");
  const api = startFor(config);
  let probes = 0;
  const chainOf = (base: string): string[] => {
    const probe = joinPath(directoryOf(config), `tsconfig.literals-${probes++}.json`);
    const text = JSON.stringify({ extends: base, files: [], include: [], compilerOptions: { noLib: true, types: [] } });
    const snapshot = api.createSnapshot({ openProjects: [probe], fileSystem: createFileSystemLayer([[probe, text]]) });
    const names = snapshot.getConfiguredProject(probe)?.program.getConfigFileNames() ?? [];
    return names.map((name) => slashed(name)).filter((name) => name !== probe);
  };
  try {
    // The chain comes sorted by name. Its first link is the one that leads to all others.
    const chain = chainOf(specifier);
    return chain.length < 2 ? chain[0] : chain.find((link) => chainOf(link).length === chain.length);
  } finally {
    api.close();
  }
}
