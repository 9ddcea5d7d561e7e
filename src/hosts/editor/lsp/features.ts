import {
  type CodeAction,
  type CodeActionContext,
  CodeActionKind,
  type Command,
  type Definition,
  type DefinitionLink,
  type Diagnostic as LspDiagnostic,
  DiagnosticSeverity,
  DiagnosticTag,
  type DocumentDiagnosticReport,
  type Hover,
  type InitializeParams,
  type InlayHint,
  LSPErrorCodes,
  type MarkupContent,
  MessageType,
  type Position,
  type Range,
  ResponseError,
} from "vscode-languageserver-protocol";
import { numberOf } from "../../../model/error-codes.ts";
import { EngineThread } from "../engine-thread.ts";
import { FIXABLE } from "../fixable.ts";
import { explainOutage, mergeDiagnostics, type NativeDiagnostic } from "../merge-diagnostics.ts";
import type { Answer, EditorDiagnostic, Question } from "../protocol.ts";
import { type Document, type Documents, pathOf } from "./documents.ts";

/** The ways to speak to the editor unasked. */
export interface Client {
  notify(method: string, params: object): void;
  request(method: string): void;
}

type Definitions = Definition | DefinitionLink[] | null;
type Actions = (Command | CodeAction)[] | null;

const { Error: ERROR, Warning: WARNING } = DiagnosticSeverity;
const QUIET_MS = 100;

/** Amends the answers of TypeScript's language server with the engine's. */
export class Features {
  readonly #documents: Documents;
  readonly #client: Client;
  readonly #capabilities: InitializeParams["capabilities"];
  readonly #thread: EngineThread;
  readonly #said = new Set<string>();
  #turn: Promise<unknown> = Promise.resolve();
  #timer: NodeJS.Timeout | undefined;
  #inUse = false;

  constructor(params: InitializeParams, documents: Documents, client: Client, timeout: number | undefined) {
    this.#documents = documents;
    this.#client = client;
    this.#capabilities = params.capabilities;
    const root = pathOf(params.workspaceFolders?.[0]?.uri ?? params.rootUri ?? "") ?? process.cwd();
    // Every chunk of the build stands beside the worker.
    this.#thread = new EngineThread(new URL("editor-worker.js", import.meta.url), { root, timeout }, () => {
      if (this.#capabilities?.workspace?.diagnostics?.refreshSupport) client.request("workspace/diagnostic/refresh");
      if (this.#capabilities?.workspace?.inlayHint?.refreshSupport) client.request("workspace/inlayHint/refresh");
    });
  }

  /** An edit can outdate other files, though the editor asks nothing about the edited one. */
  edited(): void {
    clearTimeout(this.#timer);
    if (this.#inUse) this.#timer = setTimeout(() => void this.#ask({ ask: "nothing" }), QUIET_MS);
  }

  async diagnostics(
    document: Document,
    report: DocumentDiagnosticReport | null,
  ): Promise<DocumentDiagnosticReport | null> {
    if (report?.kind !== "full") return report;
    const { file, text } = document;
    const read = ({ range, severity = ERROR, code, source, message }: LspDiagnostic): NativeDiagnostic | undefined =>
      source === "ts" && typeof code === "number" && severity <= WARNING
        ? {
            start: text.offsetAt(range.start),
            end: text.offsetAt(range.end),
            number: code,
            message: typeof message === "string" ? message : message.value,
          }
        : undefined;
    const answer = await this.#ask({ ask: "diagnostics", file, failing: report.items.some(read) }, document);
    if (!answer)
      throw new ResponseError(LSPErrorCodes.ServerCancelled, "The document has changed.", { retriggerRequest: true });
    if (!answer.diagnostics) return report;
    return {
      ...report,
      items: mergeDiagnostics(report.items, answer.diagnostics, read, (each) => this.#write(document, each)),
    };
  }

  async hover(document: Document, position: Position, own: Hover | null): Promise<Hover | null> {
    const { file, text } = document;
    const { hover } = (await this.#ask({ ask: "hover", file, offset: text.offsetAt(position) }, document)) ?? {};
    if (!hover) return own;
    const contents = own?.contents as MarkupContent | undefined;
    const kind = contents?.kind ?? this.#capabilities?.textDocument?.hover?.contentFormat?.[0] ?? "plaintext";
    const signature = kind === "markdown" ? `\`\`\`typescript\n${hover.signature}\n\`\`\`` : hover.signature;
    const value = [contents?.value, signature, hover.note].filter(Boolean).join("\n");
    return { range: text.range(hover), ...own, contents: { kind, value } };
  }

  /** TypeScript's own answer stands where it has one, as for a name inside a converted array. */
  async definition(document: Document, position: Position, own: Definitions): Promise<Definitions> {
    if (Array.isArray(own) ? own.length > 0 : own) return own;
    const offset = document.text.offsetAt(position);
    const { definitions } = (await this.#ask({ ask: "definition", file: document.file, offset }, document)) ?? {};
    return definitions?.targets.map((target) => this.#documents.location(target)) ?? own;
  }

  async inlayHints(document: Document, range: Range, own: InlayHint[] | null): Promise<InlayHint[] | null> {
    const { file, text } = document;
    const { hints = [] } = (await this.#ask({ ask: "hints", file }, document)) ?? {};
    const [from, to] = [text.offsetAt(range.start), text.offsetAt(range.end)];
    const ours = hints
      .filter(({ offset }) => from <= offset && offset <= to)
      .map(({ offset, label }) => ({
        position: text.range({ start: offset, end: offset }).end,
        label,
        paddingLeft: true,
      }));
    return ours.length > 0 ? [...(own ?? []), ...ours] : own;
  }

  async codeActions(document: Document, { diagnostics, only }: CodeActionContext, own: Actions): Promise<Actions> {
    if (only && !only.includes(CodeActionKind.QuickFix)) return own;
    const { uri, file, text } = document;
    const ours = new Map<string, CodeAction>();
    for (const diagnostic of diagnostics) {
      const { range, code } = diagnostic;
      const number = String(code).startsWith("literals/") ? numberOf(String(code)) : Number(code);
      if (!FIXABLE.has(number)) continue;
      const error = { start: text.offsetAt(range.start), end: text.offsetAt(range.end), number };
      for (const { title, edits } of (await this.#ask({ ask: "fixes", file, error }, document))?.fixes ?? []) {
        const changes = { [uri]: edits.map((edit) => ({ range: text.range(edit), newText: edit.text })) };
        const action = { title, kind: CodeActionKind.QuickFix, diagnostics: [diagnostic], edit: { changes } };
        ours.set(JSON.stringify(edits), action);
      }
    }
    return ours.size > 0 ? [...ours.values(), ...(own ?? [])] : own;
  }

  close(): void {
    clearTimeout(this.#timer);
    this.#inUse = false;
    this.#thread.close();
  }

  /** One question at a time, so that those which typing has overtaken are never asked. They give undefined. */
  #ask(question: Question, about?: Document): Promise<Answer | undefined> {
    const answered = this.#turn.then(async () => {
      if (about && this.#documents.get(about.uri) !== about) return undefined;
      const answer = await this.#thread.ask(question, this.#documents.buffers());
      this.#inUse ||= !!answer.diagnostics;
      if (answer.outage !== undefined && !this.#said.has(answer.outage)) {
        this.#said.add(answer.outage);
        this.#client.notify("window/showMessage", { type: MessageType.Warning, message: explainOutage(answer.outage) });
      }
      return answer;
    });
    this.#turn = answered;
    return answered;
  }

  #write({ text }: Document, diagnostic: EditorDiagnostic): LspDiagnostic {
    const { diagnostic: pulled, publishDiagnostics } = this.#capabilities?.textDocument ?? {};
    const related = (pulled?.relatedInformation ?? publishDiagnostics?.relatedInformation) ? diagnostic.related : [];
    const theirs = diagnostic.code.startsWith("TS");
    return {
      range: text.range(diagnostic),
      severity: diagnostic.warning ? WARNING : ERROR,
      code: theirs ? diagnostic.number : diagnostic.code,
      source: theirs ? "ts" : "literals",
      message: diagnostic.message,
      tags: diagnostic.unused ? [DiagnosticTag.Unnecessary] : undefined,
      relatedInformation:
        related.length === 0
          ? undefined
          : related.map((other) => ({ location: this.#documents.location(other), message: other.message })),
    };
  }
}
