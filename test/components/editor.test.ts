import { expect, test } from "vitest";
import { tsserver } from "../editor/tsserver-client.ts";
import { INVALID, SPOIL, appIn } from "./apps.ts";
import { describeWithTools, install, template } from "./templates.ts";

const WAIT = { timeout: 90_000, interval: 500 };
const FILE = "src/App.vue";

describeWithTools("tsserver with Vue's plugin", () =>
  test("gives a component errors, hints, hover, definitions and fixes", { timeout: 240_000 }, async () => {
    const app = install(template("vue", appIn("src", "vue")), ["@vue/typescript-plugin"]);
    const editor = tsserver(6, app, "--globalPlugins", "unplugin-literals,@vue/typescript-plugin");
    editor.send("configure", { extraFileExtensions: [{ extension: ".vue", isMixedContent: false, scriptKind: 7 }] });
    editor.open(FILE);
    await expect.poll(() => editor.hints(FILE), WAIT).toContain("15:31 = 5000");
    await expect.poll(() => editor.errors(FILE), WAIT).toEqual([]);
    expect(await editor.hover(FILE, "100")).toContain("(literal) Port = 100");
    expect(await editor.definition(FILE, "100")).toBe("types.ts:4");

    editor.edit(FILE, ...SPOIL);
    await expect
      .poll(() => editor.errors(FILE), WAIT)
      .toEqual([expect.stringContaining(`15:17-22 literals ${INVALID}`)]);
    const fixes = () => editor.fixes(FILE, "70000");
    await expect.poll(fixes, WAIT).toEqual({
      "Mark as a bad Port on purpose": expect.stringContaining(':max="70000 as unknown as Port"'),
    });

    editor.edit(FILE, '"use literals";\n', "");
    await expect
      .poll(() => editor.fixes(FILE, "launch"), WAIT)
      .toEqual({
        'Add "use literals"': expect.stringMatching(/^<script setup lang="ts">\n"use literals";\nimport/),
      });
  }),
);
