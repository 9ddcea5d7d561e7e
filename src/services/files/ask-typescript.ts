import { createRequire } from "node:module";
import { directoryOf, joinPath, slashed } from "../../model/paths.ts";

/**
 * Asks TypeScript which file a config's `extends` names. Undefined when there is none. This takes a process of its
 * own for some 50 ms, as the engine's checker may never be needed.
 */
export function locateBase(config: string, specifier: string): string | undefined {
  const require = createRequire(import.meta.url);
  const { API } = require("typescript/sync") as typeof import("typescript/sync");
  const { createFileSystemLayer } = require("typescript/fs") as typeof import("typescript/fs");
  const api = new API({ cwd: directoryOf(config) });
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
