// What the VS Code extension loads from a project's copy of the package. An extension of any version may call it, so
// its exports only ever grow.
import { pathToFileURL } from "node:url";
import { logCaught } from "../../../model/debug.ts";
import { type AmendedParams, AMENDMENTS } from "./amendments.ts";
import { Documents } from "./documents.ts";
import { Features } from "./features.ts";

/** What the extension knows. */
export interface MiddlewareHost {
  /** The workspace's folder. */
  readonly root: string;
  /** The text of each open document, by its address. */
  documents(): ReadonlyMap<string, string>;
  warn(message: string): void;
}

/** Amends the answers of a TypeScript 7 server that the editor runs itself. */
export interface Middleware {
  amend(method: string, result: unknown, params: unknown): Promise<unknown>;
  close(): void;
}

/** The engine starts with the first answer that needs it. */
export function createMiddleware(host: MiddlewareHost): Middleware {
  const documents = new Documents();
  const features = new Features(
    {
      processId: null,
      rootUri: pathToFileURL(host.root).href,
      capabilities: {
        textDocument: { hover: { contentFormat: ["markdown"] }, diagnostic: { relatedInformation: true } },
      },
    },
    documents,
    { notify: (_, params) => host.warn((params as { message: string }).message), request: () => {} },
    undefined,
  );
  const amend = async (method: string, result: unknown, params: AmendedParams): Promise<unknown> => {
    documents.replaceAll(host.documents());
    const document = documents.get(params.textDocument.uri);
    const amendment = AMENDMENTS.get(method);
    if (!document || !amendment) return result;
    try {
      return await amendment(features, document, params, result as never);
    } catch (error) {
      // The editor would show TypeScript's errors on valid literals until its next request.
      if (documents.get(document.uri) === document) throw error;
      logCaught("amending an answer that an edit overtook", error);
      return method === "textDocument/diagnostic" ? { kind: "full", items: [] } : result;
    }
  };
  return { amend, close: () => features.close() };
}
