import { createEngine, type Engine } from "unplugin-literals/api";
import type { Plugin } from "vite";
import { loadChapters } from "./chapters.ts";
import { loadRejections } from "./rejections.ts";

const ID = "virtual:tour";
const RESOLVED = `\0${ID}`;
const SHOWN = /\/(?:examples|definitions|rejected|audited)\/[^/]+\.ts$/;

/** Supplies `virtual:tour`: the listings and errors of the page, made by the engine from the files on disk. */
export function tour(): Plugin {
  let root: string;
  let engine: Engine | undefined;
  return {
    name: "tour",
    configResolved(config) {
      root = config.root;
    },
    resolveId: (id) => (id === ID ? RESOLVED : undefined),
    async load(id) {
      if (id !== RESOLVED) return undefined;
      engine ??= createEngine({ root });
      engine.invalidate();
      const chapters = JSON.stringify(await loadChapters(engine, root));
      const rejections = JSON.stringify(await loadRejections(engine, root, "rejected"));
      const audits = JSON.stringify(await loadRejections(engine, root, "audited"));
      return `export const chapters = ${chapters};\nexport const rejections = ${rejections};\nexport const audits = ${audits};`;
    },
    hotUpdate({ file, modules }) {
      const module = this.environment.moduleGraph.getModuleById(RESOLVED);
      return module && SHOWN.test(file) ? [...modules, module] : undefined;
    },
    async closeBundle() {
      await engine?.close();
      engine = undefined;
    },
  };
}
