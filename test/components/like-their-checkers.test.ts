import { expect, test } from "vitest";
import { check, placesIn, run } from "../cli/support.ts";
import { TYPES } from "../support/project.ts";
import { describeWithTools, template } from "./templates.ts";

const SLOW = { timeout: 180_000 };

// Each has one literal to convert, on a line that names `Port`, and many mistakes.
const VUE = {
  "src/Child.vue": `<script setup lang="ts" generic="T extends string">
defineProps<{ item: T; size: number; label?: string }>();
defineEmits<{ pick: [item: T] }>();
defineSlots<{ default(props: { item: T }): unknown }>();
const open = defineModel<boolean>();
</script>
<template><slot :item="size" />{{ open.length }}</template>`,
  "src/Old.vue": `<script lang="ts">
import { defineComponent } from "vue";
export default defineComponent({ props: { n: { type: Number, required: true } }, methods: { go() { return this.n.trim(); } } });
</script>
<template><p @click="go(1)">{{ missing }}</p></template>`,
  "src/Plain.vue": `<script setup>\nconst a = 1; a.b.c();\n</script>\n<template>{{ a }}</template>`,
  "outside/Far.vue": `<script setup lang="ts">const far: string = 1;</script><template>{{ far }}</template>`,
  "src/App.vue": `<script setup lang="ts">
/* é😀 */ "use literals";
import { ref } from "vue";
import Far from "../outside/Far.vue";
import Child from "./Child.vue";
import Gone from "./Gone.vue";
import Old from "./Old.vue";
import type { Port } from "./types";
const port: Port = 80;
const count = ref(0), unused = 1;
const text: string = count.value;
</script>
<template>
  <Child item="a" size="big" @pick="(item: number) => item" #default="{ item }">{{ item.toFixed() }}</Child>
  <Child :item="port + 1" />
  <Old n="1" /><Gone /><Far />
  <p v-for="each in count" :key="each.id" :tabindex="{}">{{ text.nope }} {{ count.value }}</p>
  <!-- @vue-ignore -->
  <p>{{ ignored }}</p>
  <!-- @vue-expect-error -->
  <p>{{ text }}</p>
</template>`.replaceAll("\n", "\r\n"),
  "src/uses.ts": `import Old from "./Old.vue"; export const n: InstanceType<typeof Old>["n"] = "1";`,
};

const SVELTE = {
  "src/Child.svelte": `<script lang="ts" generics="T extends string">
let { item, size, open = $bindable(false) }: { item: T; size: number; open?: boolean } = $props();
</script>
<p>{item.toFixed()} {size} {open}</p>`,
  "src/Child.svelte.ts": `export const twin: string = 1;`,
  "src/Old.svelte": `<script lang="ts">
import { fade } from "svelte/transition";
export let n: number;
let a = 1, plain = 2;
$: double = n * 2;
$: a, console.log(double.trim());
</script>
<p transition:fade on:click={() => 1} on:click={() => 2}>{$plain} {missing}</p>`,
  "src/Plain.svelte": `<script>\nconst a = 1; a.b.c();\n</script>\n{a}`,
  "src/App.svelte": `<script lang="ts">
/* é😀 */ "use literals";
import Child from "./Child.svelte";
import Gone from "./Gone.svelte";
import Old from "./Old.svelte";
import type { Port } from "./types";
const port: Port = 80;
let count = $state(0);
const text: string = count;
</script>
<Child item="a" size="big" bind:open={count} />
<Child item={port + 1} />
<Child item="a" bind:size={count} />
<Old n="1" extra /><Gone />
{#each [1] as each}<p tabindex={{}} nope="1">{text.nope} {each.id}</p>{/each}`.replaceAll("\n", "\r\n"),
};

describeWithTools("literals check reports the errors of", () => {
  test("vue-tsc", SLOW, () => {
    const app = template("vue", { "src/types.ts": TYPES["types.ts"], ...VUE });
    const theirs = placesIn(
      run(app, "node_modules/vue-tsc/bin/vue-tsc.js", "-p", "tsconfig.app.json", "--noEmit").stdout,
    );
    expect(theirs.length).toBeGreaterThan(15);
    expect(theirs).toContain("src/App.vue:9:7 TS2322");
    expect(placesIn(check(app, "-b").stdout).sort()).toEqual(
      theirs.filter((each) => !each.includes("App.vue:9:")).sort(),
    );
  });

  test("svelte-check", SLOW, () => {
    const app = template("svelte", { "src/types.ts": TYPES["types.ts"], ...SVELTE });
    const words = ["--tsconfig", "tsconfig.app.json", "--output", "machine-verbose", "--diagnostic-sources", "js"];
    const theirs = [
      ...run(app, "node_modules/svelte-check/bin/svelte-check", ...words).stdout.matchAll(/^\d+ (\{.*)/gm),
    ]
      .map(([, json]) => JSON.parse(json))
      .filter(({ type }) => type === "ERROR")
      .map(({ filename, start, code }) => `${filename}:${start.line + 1}:${start.character + 1} TS${code}`);
    expect(theirs.length).toBeGreaterThan(15);
    expect(theirs).toContain("src/App.svelte:7:7 TS2322");
    expect(placesIn(check(app, "-b").stdout).sort()).toEqual(
      theirs.filter((each) => !each.includes("App.svelte:7:")).sort(),
    );
  });
});
