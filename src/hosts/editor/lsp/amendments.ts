import type { CodeActionContext, Position, Range } from "vscode-languageserver-protocol";
import type { Document } from "./documents.ts";
import type { Features } from "./features.ts";

/** The parameters of the requests below. Each has only those that its method does. */
export interface AmendedParams {
  readonly textDocument: { readonly uri: string };
  readonly position: Position;
  readonly range: Range;
  readonly context: CodeActionContext;
}

type Amendment = (features: Features, document: Document, params: AmendedParams, own: never) => Promise<unknown>;

/** The requests whose answers from TypeScript's language server are amended, by method. */
export const AMENDMENTS: ReadonlyMap<string, Amendment> = new Map<string, Amendment>([
  ["textDocument/diagnostic", (features, document, _, own) => features.diagnostics(document, own)],
  ["textDocument/hover", (features, document, { position }, own) => features.hover(document, position, own)],
  ["textDocument/definition", (features, document, { position }, own) => features.definition(document, position, own)],
  ["textDocument/inlayHint", (features, document, { range }, own) => features.inlayHints(document, range, own)],
  ["textDocument/codeAction", (features, document, { context }, own) => features.codeActions(document, context, own)],
]);
