import { createRequire } from "node:module";
import type ts from "typescript5";
import type { ValueHint } from "../protocol.ts";
import { announceFixes } from "../tsserver/announce-fixes.ts";
import type { PluginConfig } from "../tsserver/shared-engine.ts";
import { findInCopy } from "./find-copy.ts";
import { HINTS_REQUEST } from "./hints-request.ts";

const hints = new WeakMap<ts.server.Project, (file: string) => readonly ValueHint[]>();
const seen = new WeakSet<ts.server.Project>();
let listening = false;

/** The extension's tsserver plugin. It holds no engine: it loads the plugin of each project's own copy. */
export default function init(modules: { typescript: typeof ts }): ts.server.PluginModule {
  const { typescript } = modules;
  return {
    create(info) {
      const { project, languageService } = info;
      if (seen.has(project) || project.projectService.serverMode !== typescript.LanguageServiceMode.Semantic)
        return languageService;
      seen.add(project);
      listen(typescript, info);

      const load = (): ts.LanguageService | undefined => {
        const file = findInCopy(project.getCurrentDirectory(), "tsserver.cjs");
        if (!file) return undefined;
        const entries = (project.getCompilerOptions().plugins ?? []) as ts.PluginImport[];
        const config: PluginConfig = {
          ...entries.find(({ name }) => name === "unplugin-literals"),
          serveHints: (hintsOf) => hints.set(project, hintsOf),
        };
        return (createRequire(file)(file) as ts.server.PluginModuleFactory)(modules).create({ ...info, config });
      };
      let loaded = load();
      // A fresh clone is opened before its packages are installed.
      return (
        loaded ??
        new Proxy(languageService, {
          get(target, key) {
            if (!loaded && key === "getSemanticDiagnostics" && (loaded = load())) project.refreshDiagnostics();
            return Reflect.get(loaded ?? target, key);
          },
        })
      );
    },
  };
}

function listen(typescript: typeof ts, { session, project: { projectService } }: ts.server.PluginCreateInfo): void {
  if (listening) return;
  listening = true;
  announceFixes(typescript);
  session?.addProtocolHandler(HINTS_REQUEST, (request) => {
    const file = typescript.server.toNormalizedPath((request.arguments as { file: string }).file);
    const project = projectService.getScriptInfo(file) && projectService.getDefaultProjectForFile(file, false);
    return { response: (project && hints.get(project)?.(file)) ?? [], responseRequired: true };
  });
}
