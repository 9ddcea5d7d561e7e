import { expect, test } from "vitest";
import { literals } from "../cli/support.ts";
import { describeWithTools, template } from "../components/templates.ts";
import { project } from "../support/project.ts";

const component = (code: string) => `<script setup lang="ts">\n"use literals";\n${code}\n</script>\n`;

test("doctor names a missing language tool once", () => {
  const day = component('const day: Date = "2024-02-29";');
  const app = project({ "A.vue": day, "B.vue": day });
  expect(literals(app, "doctor")).toMatchObject({
    status: 2,
    stdout: `package.json: the types of a .vue file come from @vue/language-core, which is not installed
  Run: npm install -D @vue/language-core

Found 1 problem.
`,
  });
});

describeWithTools("doctor on Vue's template", () =>
  test("it lets vue-tsc check a cast, and finds a component that no config covers", () => {
    const app = template("vue", {
      "src/A.vue": component('import type { U8 } from "unplugin-literals/std";\nconsole.log(1 as U8);'),
      "src/B.vue": component('const day: Date = "2024-02-29";\nconsole.log(day);'),
      "other/C.vue": component(""),
    });
    expect(literals(app, "doctor").stdout.match(/^\S+: .*/gm)).toEqual([
      'package.json: the script "build" runs vue-tsc, which rejects bare literals, as in src/B.vue',
      "other/C.vue: no tsconfig.json covers this file, so its literals have no types",
    ]);
  }),
);
