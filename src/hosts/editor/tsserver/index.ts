import path from "node:path";
import type ts from "typescript5";
import { memo } from "../../../model/memo.ts";
import { announceFixes } from "./announce-fixes.ts";
import { decorate } from "./decorate.ts";
import { withOverrides } from "./overrides.ts";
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
      if (project.projectService.serverMode !== typescript.LanguageServiceMode.Semantic) return languageService;
      const shared = (engine ??= new SharedEngine(
        project.projectService,
        path.join(import.meta.dirname, "editor-worker.js"),
      ));
      shared.join(info);
      if (decorated.has(project)) return languageService;
      decorated.add(project);
      announceFixes(typescript);

      // Ours must be the outermost layer, whatever the order of the plugins: inside Vue's, positions are in generated code.
      const innerOf = project.getLanguageService.bind(project);
      const services = new WeakMap<ts.LanguageService, ts.LanguageService>();
      project.getLanguageService = (...rest) => {
        const inner = innerOf(...rest);
        return inner && memo(services, inner, () => decorate(typescript, info, inner, shared));
      };
      return withOverrides(languageService, {
        dispose() {
          shared.leave(project);
          languageService.dispose();
        },
      });
    },
  };
}
