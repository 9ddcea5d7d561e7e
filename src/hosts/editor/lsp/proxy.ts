import { spawn } from "node:child_process";
import { createRequire } from "node:module";
import path from "node:path";
import {
  type InitializeParams,
  type InitializeResult,
  Message,
  type NotificationMessage,
  type RequestMessage,
  ResponseError,
  type ResponseMessage,
  StreamMessageReader,
  StreamMessageWriter,
  type TextDocumentContentChangeEvent,
} from "vscode-languageserver-protocol/node";
import { logCaught } from "../../../model/debug.ts";
import { type AmendedParams, AMENDMENTS } from "./amendments.ts";
import { Documents } from "./documents.ts";
import { type Client, Features } from "./features.ts";

interface DocumentParams {
  readonly textDocument?: { readonly uri: string; readonly text: string };
  readonly contentChanges: readonly TextDocumentContentChangeEvent[];
}

/** Marks the ids of our own requests to the editor, whose answers TypeScript's server must not see. */
const OWN_ID = "literals-";
const EXIT_MS = 2000;

/**
 * Stands between an editor, on standard input and output, and TypeScript's language server. Messages pass as they
 * are, ids included, so that cancellation and all that is not known here keep working. Gives the exit code.
 */
export function serve(timeout: number | undefined): Promise<number> {
  const manifest = createRequire(import.meta.url).resolve("typescript/package.json");
  const server = spawn(process.execPath, [path.join(manifest, "../bin/tsc"), "--lsp", "--stdio"], {
    stdio: ["pipe", "pipe", "inherit"],
    windowsHide: true,
  });
  const [toEditor, toServer] = [process.stdout, server.stdin].map((stream) => {
    const writer = new StreamMessageWriter(stream);
    // A write fails only when the other end has gone, which ends the session by another route.
    return (message: Partial<RequestMessage | ResponseMessage>): Promise<void> =>
      writer.write({ jsonrpc: "2.0", ...message }).catch((error) => logCaught("passing a message on", error));
  });
  let requests = 0;
  const client: Client = {
    notify: (method, params) => void toEditor({ method, params }),
    request: (method) => void toEditor({ id: OWN_ID + ++requests, method }),
  };
  const documents = new Documents();
  const amendments = new Map<RequestMessage["id"], (result: never) => unknown>();
  let features: Features | undefined;
  let shutDown = false;

  const request = ({ id, method, params }: RequestMessage): void => {
    const amend = AMENDMENTS.get(method);
    const { textDocument } = (params ?? {}) as DocumentParams;
    const document = textDocument && documents.get(textDocument.uri);
    if (method === "initialize") {
      features ??= new Features((params ?? {}) as InitializeParams, documents, client, timeout);
      amendments.set(id, (result: InitializeResult) => {
        documents.encoding = result.capabilities.positionEncoding ?? "utf-16";
        return result;
      });
    } else if (method === "shutdown") shutDown = true;
    else if (document && amend) amendments.set(id, (own) => amend(features!, document, params as AmendedParams, own));
  };

  const notification = ({ method, params }: NotificationMessage): void => {
    const { textDocument, contentChanges } = (params ?? {}) as DocumentParams;
    if (!textDocument) return;
    if (method === "textDocument/didOpen") documents.open(textDocument.uri, textDocument.text);
    else if (method === "textDocument/didChange") documents.change(textDocument.uri, contentChanges);
    else if (method === "textDocument/didClose") documents.close(textDocument.uri);
    else return;
    features?.edited();
  };

  const respond = async (response: ResponseMessage): Promise<void> => {
    const amend = amendments.get(response.id);
    amendments.delete(response.id);
    if (!amend || response.error) return toEditor(response);
    try {
      await toEditor({ ...response, result: (await amend(response.result as never)) as ResponseMessage["result"] });
    } catch (error) {
      logCaught("amending an answer", error);
      await toEditor(error instanceof ResponseError ? { id: response.id, error: error.toJson() } : response);
    }
  };

  // The server ends when its input does. A signal would reach only the script that launches it.
  const leave = (): void => {
    server.stdin.end();
    setTimeout(() => server.kill(), EXIT_MS);
  };
  const editor = new StreamMessageReader(process.stdin);
  editor.onError((error) => console.error(`literals lsp: ${error.message}`));
  editor.onClose(leave);
  editor.listen((message) => {
    if (Message.isResponse(message) && String(message.id).startsWith(OWN_ID)) return;
    const sent = toServer(message);
    if (Message.isRequest(message)) request(message);
    else if (Message.isNotification(message) && message.method === "exit") void sent.then(leave);
    else if (Message.isNotification(message)) notification(message);
  });
  new StreamMessageReader(server.stdout).listen(
    (message) => void (Message.isResponse(message) ? respond(message) : toEditor(message)),
  );
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, leave);
  process.on("exit", () => features?.close());

  return new Promise((resolve) => {
    server.on("error", (error) => {
      console.error(`literals lsp: TypeScript's language server could not be run: ${error.message}`);
      resolve(1);
    });
    server.on("exit", () => resolve(shutDown ? 0 : 1));
  });
}
