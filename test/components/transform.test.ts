// What becomes of a component's text, case by case.
import { beforeAll, expect, test } from "vitest";
import { createEngine, type Engine } from "../../dist/api.js";
import { positionOf, type Project, project, tsconfig, TYPES } from "../support/project.ts";
import { APPS } from "./apps.ts";
import { describeWithTools, install } from "./templates.ts";

const IMPORTS = `import type { Duration, Even, Port } from "./types"; import { twice } from "./shared";`;
const vue = (script: string, template = "") =>
  `<script setup lang="ts">"use literals"; import Slider from "./Slider.vue"; ${IMPORTS} ${script}</script>\n<template>${template}</template>`;
const options = (template: string) =>
  `<script lang="ts">"use literals"; import { defineComponent } from "vue"; import Slider from "./Slider.vue";
export default defineComponent({ components: { Slider } });</script>\n<template>${template}</template>`;
const svelte = (script: string, template = "") =>
  `<script lang="ts">"use literals"; import Slider from "./Slider.svelte"; ${IMPORTS} ${script}</script>\n${template}`;
const astro = (script: string, template = "") => `---\n"use literals"; ${IMPORTS} ${script}\n---\n${template}`;
const CONCAT = `import { concat } from "unplugin-literals/macros";`;
const MAILS = `import type { Email } from "unplugin-literals/std"; defineSlots<{ default(props: { to: Email }): void }>();`;

/** A name, the component, and parts of what it becomes. */
const CONVERTED: [string, string, ...(string | RegExp)[]][] = [
  ["defaults.vue", vue(`withDefaults(defineProps<{ wait?: Duration }>(), { wait: "5s" });`), "{ wait: 5000 }"],
  ["pattern.vue", vue(`const { wait = "5s" } = defineProps<{ wait?: Duration }>();`), "{ wait = 5000 }"],
  ["model.vue", vue(`const wait = defineModel<Duration>({ default: "5s" });`), "{ default: 5000 }"],
  [
    "ref.vue",
    vue(`import { ref } from "vue"; const wait = ref<Duration>("5s");`, `<p @click="wait = '2s'" />`),
    "(5000)",
    "wait = 2000",
  ],
  [
    "branches.vue",
    vue("const on = Math.random() > 0;", `<Slider :max="1" :wait="on ? '1s' : '2s'" />`),
    `"on ? 1000 : 2000"`,
  ],
  [
    "loop.vue",
    vue("", `<p v-for="n in twice('1s')" v-if="twice('2s')">{{ n }}</p>`),
    "n in twice(1000)",
    `"twice(2000)"`,
  ],
  [
    "shadowed.vue",
    vue(`const wait = "1s";`, `<p v-for="wait in [1]">{{ twice(wait as never) }}</p>`),
    "twice(wait as never)",
  ],
  ["object.vue", vue(`const wait = "1s";`, `<Slider v-bind="{ max: 1, wait }" />`), "{ max: 1, wait: 1000 }"],
  [
    "constants.vue",
    vue(
      `import * as macros from "unplugin-literals/macros"; import { ref } from "vue";
const all = { a: "1s", value: "2s" } as const, first = all.a, boxes = { n: ref(1) }, box = boxes.n;`,
      `{{ twice(all.a) + twice(all.value) + twice(first) + box.toFixed() + macros.concat("a", 1) }}`,
    ),
    "twice(1000) + twice(2000) + twice(1000) + box.toFixed() + (`a1`)",
  ],
  ["single-quotes.vue", vue("", `<Slider :max='1' wait='5s' :tags='["a"]' />`), `:wait="5000"`, "new Set([`a`])"],
  ["options.vue", options(`<Slider :max="1" wait="5s" day="1970-01-02" />`), `:wait="5000" :day="new Date(86400000)"`],
  [
    "two-scripts.vue",
    `<script lang="ts">export const a: Duration = "1s";</script>\n${vue("", `<Slider :max="1" wait="2s" home="a:b" />`)}`,
    "a: Duration = 1000",
    /function literalValue0[^]*<script setup/,
  ],
  [
    "in-function.vue",
    `<script setup lang="ts">${IMPORTS} function f(): Duration { "use literals"; return "1s"; } twice("2s");</script>`,
    "return 1000",
    'twice("2s")',
  ],
  [
    "javascript.vue",
    `<script setup>${CONCAT}</script><template>{{ concat("a", 1) }}</template>`,
    "<script setup>;</script>",
    "`a1`",
  ],
  [
    "definition.vue",
    `<script lang="ts">import { defineLiteral } from "unplugin-literals"; export class Own { constructor(public n: number) {} }
export const own = defineLiteral<Own, number>({ integer: ({ value }) => Number(value), into: (n) => new Own(n) });</script>
${vue("const read = (own: Own) => own.n; read(1);", "{{ read(2) }}")}`,
    /read\(__into_own\w*\(1\)\)/,
    /export function __into_own\w*\(n\)[^]*function literalValue0\(\) \{ return __into_own\w*\(2\); \}/,
  ],
  [
    "defined-elsewhere.svelte",
    svelte(`import type { Own } from "./definition.vue"; const own: Own = 1;`),
    /import \{ __into_own\w* } from "\.\/definition\.vue"/,
  ],
  [
    "macro.vue",
    vue(
      `import { defineMacro } from "unplugin-literals/macros"; const box = (n: number) => ({ n });
const boxed = defineMacro({ expand: () => 1, into: (n: number) => box(n) });`,
      "{{ boxed() }}",
    ),
    /function __into_boxed.*\nfunction literalValue0[^]*<template>/,
  ],
  ["text-first.svelte", `Hello ${svelte("const even: Even = 2;")}`, /import .*__into_evenLiteral[^]*<\/script>/],
  ["legacy.svelte", svelte(`export let wait: Duration = "5s"; $: long = twice("1s") + wait;`), "= 5000", "twice(1000)"],
  [
    "blocks.svelte",
    svelte(
      "",
      `{#if twice("1s")}{@const a: Duration = "2s"}{a}{/if}{#snippet s(d: Duration)}{d}{/snippet}{@render s("3s")}`,
    ),
    "twice(1000)",
    "= 2000",
    "s(3000)",
  ],
  [
    "attributes.svelte",
    svelte("const n = 2;", `<Slider max="{1}" wait=5s /><Slider max={1} wait="{n}s" />`),
    "wait={5000}",
    "wait={2000}",
  ],
  [
    "object.svelte",
    svelte(`const wait = "1s";`, `<Slider {...{ wait, max: 1 }} /><Slider max={1} { wait } />`),
    "{ wait: 1000, max: 1 }",
    "wait={1000} />",
  ],
  [
    "module.svelte",
    `<script lang="ts" module>"use literals"; ${IMPORTS} export const a: Even = 2;</script>{twice("1s")}`,
    /Even = __into_\w+\(2\)/,
    "twice(1000)",
  ],
  [
    "attributes.astro",
    astro(`import Slider from "./Slider.astro";`, "<Slider max={1} wait=5s /><Slider max={1} wait=`6s` />"),
    "wait={5000}",
    "wait={6000}",
  ],
  [
    "returns.astro",
    astro(`if (twice("1s") < 0) return new Response();`, `{[1].map(() => <p>{twice("2s")}</p>)}`),
    "twice(1000)",
    "twice(2000)",
  ],
  [
    "client.astro",
    astro("", `<script>import { twice } from "./shared"; ${CONCAT} twice("1s"); concat("a", 1);</script>`),
    'twice("1s")',
    '"a1"',
  ],
];

/** A name, the component, the text at the error, its code and a part of its message. */
const REFUSED: [string, string, string, string, string][] = [
  ["attribute.vue", vue("", `<Slider :max="1" wait="soon" />`), '"soon', "invalid", "not a valid Duration"],
  ["empty.vue", vue("", `<Slider :max="1" wait="" />`), 'wait=|""', "invalid", "not a valid Duration"],
  ["empty.svelte", svelte("", `<Slider max={1} wait="" />`), 'wait=|""', "invalid", "not a valid Duration"],
  ["bare.vue", vue("", `<Slider :max="1" wait />`), "wait />", "no-handler", "not a boolean"],
  ["line-break.vue", vue(MAILS, `<slot to="a@b\n" />`), "a@b", "invalid", String.raw`"a@b\n" is not a valid Email`],
  ["backslash.vue", vue(MAILS, `<slot to="a\\b@c" />`), "a\\b", "invalid", "is not a valid Email"],
  ["annotated.svelte", `<script>"use literals"; const a: Date = "";</script>`, "a: Date", "syntax", 'lang="ts"'],
  [
    "entity.vue",
    vue("", `<Slider :max="1" wait="1s" home="a:b?c&amp;d" />`),
    '"a:b',
    "unplaceable",
    "has to become URL",
  ],
  [
    "entity.svelte",
    svelte("", `<Slider max={1} wait="1s" home="a:b?c&amp;d" />`),
    '"a:b',
    "unplaceable",
    "has to become URL",
  ],
  [
    "no-setup.vue",
    options(`<Slider :max="1" wait="1s" home="a:b" />`),
    '"a:b',
    "unplaceable",
    "Give it a name in the script",
  ],
  [
    "late.vue",
    `<script setup lang="ts">\nimport "./types";\n"use literals";\n</script>`,
    '"use',
    "skipped",
    "first statement",
  ],
  [
    "no-lang.vue",
    `<template><p /></template>\n<script setup>\n"use literals";\n</script>`,
    '"use',
    "unsupported-file",
    'lang="ts"',
  ],
  [
    "no-lang.svelte",
    `<script>import { lit } from "unplugin-literals";\nconst a = lit(1);</script>`,
    "lit(1",
    "unsupported-file",
    'lang="ts"',
  ],
  ["variable.vue", vue(`${CONCAT} let n = 1;`, `{{ concat(n) }}`), "concat(|n", "not-constant", "is not a constant"],
  [
    "pug.vue",
    vue("", "\nSlider(wait='1s')\n").replace("<template", '<template lang="pug"'),
    "<template",
    "missing-tool",
    "language-plugin-pug",
  ],
  ["unclosed.svelte", svelte("", "{#if 1}"), "{#if", "syntax", "left open"],
  [
    "client-bad.astro",
    astro("", `<script>\n"use literals"; ${IMPORTS} twice("soon");</script>`),
    '"soon',
    "invalid",
    "not a valid Duration",
  ],
];

describeWithTools("a component", () => {
  let app: Project;
  let engine: Engine;
  beforeAll(() => {
    const cases = Object.fromEntries([...CONVERTED, ...REFUSED].map(([name, text]) => [name, text]));
    const files = {
      ...TYPES,
      ...APPS.vue,
      ...APPS.svelte,
      ...APPS.astro,
      ...cases,
      "tsconfig.json": tsconfig({ jsx: "preserve", jsxFactory: undefined }),
    };
    let remove: () => void;
    app = install(project(files, { atEnd: (step) => (remove = step) }));
    engine = createEngine({ root: app.root });
    return () => engine.close().finally(remove);
  });

  test.for(CONVERTED)("%s is converted", async ([name, , ...parts]) => {
    const { code, diagnostics } = await engine.transform(name);
    expect(diagnostics.map(({ message }) => message)).toEqual([]);
    for (const part of parts) expect(code).toMatch(part);
    expect(code).not.toMatch(/use literals|(?<!defineMacro } from ")unplugin-literals\/macros/);
  });

  test.for(REFUSED)("%s is refused", async ([name, text, at, code, message]) => {
    const { diagnostics } = await engine.transform(name);
    expect(diagnostics.map((each) => `${each.file}:${each.line}:${each.column} ${each.code}`)).toEqual([
      `${app.at(name)}:${positionOf(text, at)} literals/${code}`,
    ]);
    expect(diagnostics[0].message).toContain(message);
  });

  test("lists its conversions and its dependencies under real names, and follows a change", async () => {
    const { conversions, dependencies, map } = await engine.transform("App.vue");
    expect(conversions.find(({ raw }) => raw === '"5s"')).toMatchObject({
      line: 15,
      column: 27,
      type: "Duration",
      code: "5000",
    });
    expect(dependencies).toEqual(expect.arrayContaining(["Slider.vue", "types.ts", "tsconfig.json"].map(app.at)));
    expect(dependencies.join()).not.toContain(".__");
    expect(map!.sources).toEqual([app.at("App.vue")]);
    app.edit("shared.ts", 'SLOW = "3m"', 'SLOW = "4m"');
    expect(engine.invalidate("shared.ts")).toContain(app.at("App.vue"));
    expect((await engine.transform("App.vue")).code).toContain("wait: 240000");
  });

  test("that arrives compiled is an error", async () => {
    app.write("compiled.vue", vue(`twice("1s");`));
    engine.invalidate("compiled.vue");
    const { diagnostics } = await engine.transform(
      "compiled.vue",
      `import { twice } from "./shared"; "use literals"; twice("1s");`,
    );
    expect(diagnostics).toMatchObject([
      { code: "literals/stripped", line: 1, message: expect.stringContaining("before the framework's") },
    ]);
  });
});
