import type ts from "typescript5";
import { isSource } from "../engine-thread.ts";
import { mergeDiagnostics, type NativeDiagnostic } from "../merge-diagnostics.ts";
import type { EditorDiagnostic } from "../protocol.ts";
import { navigation } from "./navigation.ts";
import { withOverrides } from "./overrides.ts";
import type { SharedEngine } from "./shared-engine.ts";

const SOURCE = "literals";
const OUTAGE = 99000;

/** tsserver calls it for the visible part of a long file, though it is in no declaration file. */
interface Regional {
  getRegionSemanticDiagnostics?(file: string, ranges: ts.TextRange[]): unknown;
}

/** A project's language service, with our diagnostics, hover and the rest. */
export function decorate(
  typescript: typeof ts,
  info: ts.server.PluginCreateInfo,
  inner: ts.LanguageService & Regional,
  engine: SharedEngine,
): ts.LanguageService {
  const { project } = info;
  const { Error: ERROR, Warning, Message } = typescript.DiagnosticCategory;
  /** The files in which the engine last left TypeScript's diagnostics as they were. */
  const untouched = new Set<string>();

  const read = ({
    source,
    category,
    code,
    start = 0,
    length = 0,
    messageText,
  }: ts.Diagnostic): NativeDiagnostic | undefined => {
    // Other plugins name themselves as the source, or keep clear of TypeScript's numbers.
    if (source !== undefined || category !== ERROR || code < 1000 || code >= 19000) return undefined;
    const message = typescript.flattenDiagnosticMessageText(messageText, "\n");
    return { start, end: start + length, number: code, message };
  };
  const sourceFile = (name: string): ts.SourceFile =>
    inner.getProgram()?.getSourceFile(name) ??
    typescript.createSourceFile(name, info.serverHost.readFile(name) ?? "", typescript.ScriptTarget.Latest);
  const place = (name: string, { start, end }: { start: number; end: number }) => {
    const file = sourceFile(name);
    const within = (offset: number): number => Math.min(offset, file.text.length);
    return { file, start: within(start), length: within(end) - within(start) };
  };
  const write = (file: string, diagnostic: EditorDiagnostic): ts.Diagnostic => ({
    ...place(file, diagnostic),
    category: diagnostic.warning ? Warning : ERROR,
    code: diagnostic.number,
    messageText: diagnostic.message,
    source: diagnostic.code.startsWith("TS") ? undefined : SOURCE,
    reportsUnnecessary: diagnostic.unused || undefined,
    relatedInformation:
      diagnostic.related.length === 0
        ? undefined
        : diagnostic.related.map((other) => ({
            ...place(other.file, other),
            category: Message,
            code: diagnostic.number,
            messageText: other.message,
          })),
  });

  const overrides: Partial<ts.LanguageService> & Regional = {
    getSemanticDiagnostics(file) {
      const own = inner.getSemanticDiagnostics(file);
      if (!isSource(file)) return own;
      const { diagnostics, outage } = engine.ask(project, { ask: "diagnostics", file, failing: own.some(read) });
      if (diagnostics?.typescript || diagnostics?.unparsed || diagnostics?.ours.length) untouched.delete(file);
      else untouched.add(file);
      if (diagnostics) return mergeDiagnostics(own, diagnostics, read, (diagnostic) => write(file, diagnostic));
      const messageText = outage && engine.warning(file, outage);
      if (!messageText) return own;
      const firstLine = { start: 0, end: sourceFile(file).getLineEndOfPosition(0) };
      return [...own, { ...place(file, firstLine), category: Warning, code: OUTAGE, source: SOURCE, messageText }];
    },

    // Its early answer would mark each valid literal until the whole file's came.
    getRegionSemanticDiagnostics: (file, ranges) =>
      untouched.has(file) || !isSource(file) ? inner.getRegionSemanticDiagnostics?.(file, ranges) : undefined,

    getQuickInfoAtPosition(file, offset, ...rest) {
      const own = inner.getQuickInfoAtPosition(file, offset, ...rest);
      const hover = isSource(file) ? engine.ask(project, { ask: "hover", file, offset }).hover : undefined;
      if (!hover) return own;
      const text = (content: string): ts.SymbolDisplayPart => ({ kind: "text", text: content });
      if (own?.displayParts?.length)
        return { ...own, displayParts: [...own.displayParts, text(`\n${hover.signature}`)] };
      return {
        kind: typescript.ScriptElementKind.constElement,
        kindModifiers: "",
        textSpan: { start: hover.start, length: hover.end - hover.start },
        displayParts: [text(hover.signature)],
        documentation: [text(hover.note)],
      };
    },

    ...navigation(typescript, project, inner, engine),
  };
  return withOverrides(inner, overrides);
}
