import { expect, test } from "vitest";
import type { Project } from "../support/project.ts";
import { NEEDLESS, severity, warnedProject } from "../support/warned-project.ts";
import { languageServer } from "./lsp-client.ts";
import type { Editor } from "./support.ts";
import { tsserver } from "./tsserver-client.ts";

const OPTIONS = { lib: ["es2022", "dom"], plugins: [{ name: "unplugin-literals" }] };

test.for<[string, (built: Project) => Editor | Promise<Editor>]>([
  ["tsserver 6", (built) => tsserver(6, built)],
  ["literals lsp", (built) => languageServer(built)],
])("%s shows a warning in place of TS2578, and obeys the settings", { timeout: 120_000 }, async ([, start]) => {
  const shown = async (settings: object) => {
    const editor = await start(warnedProject(settings, OPTIONS));
    editor.open("main.ts");
    editor.open("legacy/old.ts");
    const errors = [...(await editor.errors("main.ts")), ...(await editor.errors("legacy/old.ts"))];
    const warnings = await editor.errors("main.ts", "warning");
    await editor.exit();
    return { errors, warnings };
  };
  const needless = `4:4-20 literals ${NEEDLESS} [literals/needless-suppression]`;
  expect(await shown({})).toEqual({ errors: [], warnings: [needless] });
  expect(await shown(severity("error"))).toEqual({ errors: [needless], warnings: [] });
  expect(await shown({ ...severity("off"), exclude: [] })).toEqual({
    errors: [expect.stringMatching(/^2:20-21 literals 0 is not a valid Port/)],
    warnings: [],
  });
});
