import path from "node:path";
import type ts from "typescript5";
import { decorate } from "./decorate.ts";
import { SharedEngine } from "./shared-engine.ts";

let engine: SharedEngine | undefined;
/** tsserver enables plugins again each time it reloads a config, on top of the service that they have wrapped. */
const decorated = new WeakSet<ts.server.Project>();

/** The tsserver plugin, for TypeScript 5 and 6. */
export default function init({ typescript }: { typescript: typeof ts }): ts.server.PluginModule {
  return {
    create(info) {
      const { languageService, project } = info;
      // The editor's second server reads syntax alone.
      if (decorated.has(project) || project.projectService.serverMode !== typescript.LanguageServiceMode.Semantic)
        return languageService;
      decorated.add(project);
      engine ??= new SharedEngine(project.projectService, path.join(import.meta.dirname, "editor-worker.js"));
      engine.join(info);
      return decorate(typescript, info, engine);
    },
  };
}
