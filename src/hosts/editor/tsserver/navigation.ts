import type ts from "typescript5";
import { isSource } from "../engine-thread.ts";
import { FIXABLE } from "../fixable.ts";
import type { SharedEngine } from "./shared-engine.ts";

const textSpan = ({ start, end }: { start: number; end: number }): ts.TextSpan => ({ start, length: end - start });

/** Go to definition, inlay hints and quick fixes, added to TypeScript's own. */
export function navigation(
  typescript: typeof ts,
  project: ts.server.Project,
  inner: ts.LanguageService,
  engine: SharedEngine,
): Partial<ts.LanguageService> {
  const definitionsAt = (file: string, offset: number): ts.DefinitionInfoAndBoundSpan | undefined => {
    const found = isSource(file) && engine.ask(project, { ask: "definition", file, offset }).definitions;
    if (!found) return undefined;
    const { constElement, unknown } = typescript.ScriptElementKind;
    const common = { kind: constElement, containerKind: unknown, containerName: "" };
    // tsserver can only place a span in a file that it has read, and nothing need import a definition's file.
    const service = project.projectService;
    const definitions = found.targets
      .filter((target) =>
        service.getOrCreateScriptInfoForNormalizedPath(typescript.server.toNormalizedPath(target.file), false),
      )
      .map((target) => ({ ...common, fileName: target.file, textSpan: textSpan(target), name: target.name }));
    return { textSpan: textSpan(found), definitions };
  };

  return {
    getDefinitionAtPosition(file, offset, ...rest) {
      const own = inner.getDefinitionAtPosition(file, offset, ...rest);
      return own?.length ? own : (definitionsAt(file, offset)?.definitions ?? own);
    },

    getDefinitionAndBoundSpan(file, offset) {
      const own = inner.getDefinitionAndBoundSpan(file, offset);
      return own?.definitions?.length ? own : (definitionsAt(file, offset) ?? own);
    },

    provideInlayHints(file, span, preferences) {
      const own = inner.provideInlayHints(file, span, preferences);
      if (engine.hintsOnRequest || !isSource(file)) return own;
      const ours = (engine.ask(project, { ask: "hints", file }).hints ?? [])
        .filter(({ offset }) => span.start <= offset && offset <= span.start + span.length)
        .map(({ offset, label }) => ({
          position: offset,
          text: label,
          kind: typescript.InlayHintKind.Enum,
          whitespaceBefore: true,
        }));
      return [...own, ...ours];
    },

    getCodeFixesAtPosition(file, start, end, numbers, ...rest) {
      const ours = [...new Set(numbers)]
        .filter((number) => FIXABLE.has(number) && isSource(file))
        .flatMap((number) => engine.ask(project, { ask: "fixes", file, error: { start, end, number } }).fixes ?? [])
        .map(({ title, edits }) => ({
          fixName: "literals",
          description: title,
          changes: [
            { fileName: file, textChanges: edits.map((edit) => ({ span: textSpan(edit), newText: edit.text })) },
          ],
        }));
      return [...ours, ...inner.getCodeFixesAtPosition(file, start, end, numbers, ...rest)];
    },
  };
}
