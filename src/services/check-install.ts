// The build puts an import of this before each import of oxc, whose own error for a missing binary is a page of stack.
import { createRequire } from "node:module";

try {
  createRequire(import.meta.url)("oxc-resolver");
} catch (cause) {
  const reason = (cause as Error).message.split(/\.\s|\n/)[0];
  const message = `unplugin-literals cannot start: ${reason}. Reinstall without --omit=optional: its binaries are optional dependencies for each platform [literals/checker]`;
  throw Object.assign(new Error(message), { stack: message, code: "LITERALS_INSTALL" });
}
