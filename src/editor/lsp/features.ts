import { ResponseError } from "vscode-jsonrpc/node";
import { explainFailure, merge, type Native } from "../merge.ts";
import type { Answer, Finding, Question } from "../protocol.ts";
import { EngineThread } from "../thread.ts";
import { type Document, type Documents, pathOf, type Position, type Range } from "./documents.ts";

/** The parts of the protocol's types that are read here. All other fields pass through. */
export interface InitializeParams {
  readonly rootUri?: string | null;
  readonly workspaceFolders?: readonly { readonly uri: string }[] | null;
  readonly capabilities?: {
    readonly workspace?: { readonly diagnostics?: { readonly refreshSupport?: boolean } };
    readonly textDocument?: {
      readonly hover?: { readonly contentFormat?: readonly string[] };
      readonly diagnostic?: { readonly relatedInformation?: boolean };
      readonly publishDiagnostics?: { readonly relatedInformation?: boolean };
    };
  };
}

interface LspDiagnostic {
  readonly range: Range;
  readonly severity?: number;
  readonly code?: number | string;
  readonly source?: string;
  readonly message: string;
  readonly tags?: readonly number[];
  readonly relatedInformation?: readonly object[];
}

export interface DiagnosticReport {
  readonly items?: readonly LspDiagnostic[];
}

export interface LspHover {
  readonly contents: { readonly kind: string; readonly value: string };
  readonly range?: Range;
}

/** The ways to speak to the editor unasked. */
export interface Client {
  notify(method: string, params: object): void;
  request(method: string): void;
}

const ERROR = 1;
const WARNING = 2;
const UNNECESSARY = 1;
const SERVER_CANCELLED = -32802;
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
    });
  }

  /** An edit can outdate other files, though the editor asks nothing about the edited one. */
  edited(): void {
    clearTimeout(this.#timer);
    if (this.#inUse) this.#timer = setTimeout(() => void this.#ask({ ask: "nothing" }), QUIET_MS);
  }

  async diagnostics(document: Document, report: DiagnosticReport | null): Promise<DiagnosticReport | null> {
    if (!report?.items) return report;
    const { file, text } = document;
    const read = ({ range, severity = ERROR, code, source, message }: LspDiagnostic): Native | undefined =>
      source === "ts" && typeof code === "number" && severity <= WARNING
        ? { start: text.offsetAt(range.start), end: text.offsetAt(range.end), number: code, message }
        : undefined;
    const answer = await this.#ask({ ask: "diagnostics", file, failing: report.items.some(read) }, document);
    if (!answer) throw new ResponseError(SERVER_CANCELLED, "The document has changed.", { retriggerRequest: true });
    if (!answer.findings) return report;
    return { ...report, items: merge(report.items, answer.findings, read, (each) => this.#write(document, each)) };
  }

  async hover(document: Document, position: Position, own: LspHover | null): Promise<LspHover | null> {
    const { file, text } = document;
    const { hover } = (await this.#ask({ ask: "hover", file, offset: text.offsetAt(position) }, document)) ?? {};
    if (!hover) return own;
    const kind = own?.contents.kind ?? this.#capabilities?.textDocument?.hover?.contentFormat?.[0] ?? "plaintext";
    const signature = kind === "markdown" ? `\`\`\`typescript\n${hover.signature}\n\`\`\`` : hover.signature;
    const value = [own?.contents.value, signature, hover.note].filter(Boolean).join("\n");
    return { range: text.range(hover), ...own, contents: { kind, value } };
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
      this.#inUse ||= !!answer.findings;
      if (answer.failure !== undefined && !this.#said.has(answer.failure)) {
        this.#said.add(answer.failure);
        this.#client.notify("window/showMessage", { type: WARNING, message: explainFailure(answer.failure) });
      }
      return answer;
    });
    this.#turn = answered;
    return answered;
  }

  #write({ text }: Document, finding: Finding): LspDiagnostic {
    const { diagnostic, publishDiagnostics } = this.#capabilities?.textDocument ?? {};
    const related = (diagnostic?.relatedInformation ?? publishDiagnostics?.relatedInformation) ? finding.related : [];
    const theirs = finding.code.startsWith("TS");
    return {
      range: text.range(finding),
      severity: ERROR,
      code: theirs ? finding.number : finding.code,
      source: theirs ? "ts" : "literals",
      message: finding.message,
      tags: finding.unused ? [UNNECESSARY] : undefined,
      relatedInformation:
        related.length === 0
          ? undefined
          : related.map((other) => ({ location: this.#documents.location(other), message: other.message })),
    };
  }
}
