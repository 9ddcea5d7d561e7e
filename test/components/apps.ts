// One small application in each language. All render the same lines.
import { TYPES } from "../support/project.ts";

const SHARED = `import type { Duration, Even, Port } from "./types";
export interface Props { max: Port; wait: Duration; home?: URL; even?: Even; day?: Date; tags?: Set<string> }
export const show = ({ max, wait, home, even, day, tags }: Props) =>
  [max, wait, home?.host, even?.add(even).value, day?.getUTCDate(), tags && [...tags].join("")].filter(Boolean).join(" ");
export const twice = (wait: Duration) => wait * 2;
export const SLOW = "3m";
`;

const SCRIPT = `import { lit } from "unplugin-literals";
import { concat } from "unplugin-literals/macros";
import type { NonZeroU8 } from "unplugin-literals/std";
import { SLOW, twice } from "./shared";
import type { Duration } from "./types";
const wait = "2s";
const launch: Date = "2024-02-29";
const count: NonZeroU8 = lit(3);
const pause = "1s" as Duration;`;

const TAGS = `['a"', '}}&amp;<']`;

/** What each application shows, one line for each paragraph. */
export const LINES = ["100 5000 example.com 8 7", `80 2000 a"}}&<`, "81 180000", "29 3 1000 240000 v0xff 2000"];
/** The same once the definition of a second is 7. */
export const EDITED = "100 35 example.com 8 7";

const common = { "types.ts": TYPES["types.ts"], "shared.ts": SHARED };
const SUM = `[launch.getUTCDate(), count.get(), pause, twice("2m"), concat("v", 0xff), twice(lit(wait)) / 2].join(" ")`;

export const APPS = {
  vue: {
    ...common,
    "Slider.vue": `<script setup lang="ts">
import { type Props, show } from "./shared";
const props = defineProps<Props>();
</script>
<template><p>{{ show(props) }}</p></template>`,
    "App.vue": `<script setup lang="ts">
"use literals";
import Slider from "./Slider.vue";
${SCRIPT}
</script>
<template>
  <Slider :max="100" wait="5s" home="https://example.com/?a=1&b=2" :even="4" :day="'2024-01-07'" />
  <Slider :max="0x50" :wait :tags="[\`a\\x22\`, '}}&<']" />
  <Slider v-bind="{ max: 81, wait: SLOW }" />
  <p>{{ ${SUM} }}</p>
</template>`,
  },
  svelte: {
    ...common,
    "Slider.svelte": `<script lang="ts">
import { type Props, show } from "./shared";
const props: Props = $props();
</script>
<p>{show(props)}</p>`,
    "App.svelte": `<script lang="ts">
"use literals";
import Slider from "./Slider.svelte";
${SCRIPT}
</script>
<Slider max={100} wait="5s" home="https://example.com/?a=1&b=2" even={4} day={'2024-01-07'} />
<Slider max={0x50} {wait} tags={${TAGS.replace("&amp;", "&")}} />
<Slider {...{ max: 81, wait: SLOW }} />
<p>{${SUM}}</p>`,
  },
  astro: {
    ...common,
    "Slider.astro": `---
import { type Props as Shown, show } from "./shared";
type Props = Shown;
---
<p>{show(Astro.props)}</p>`,
    "App.astro": `---
"use literals";
import Slider from "./Slider.astro";
${SCRIPT}
---
<Slider max={100} wait="5s" home="https://example.com/?a=1&b=2" even={4} day={'2024-01-07'} />
<Slider max={0x50} {wait} tags={${TAGS.replace("&amp;", "&")}} />
<Slider {...{ max: 81, wait: SLOW }} />
<p>{${SUM}}</p>
<script>
  "use literals";
  import type { Even } from "./types";
  const even: Even = 6;
  document.title = \`client \${even.add(2).value}\`;
</script>`,
  },
};

/** An application's files in a folder. */
export const appIn = (folder: string, name: keyof typeof APPS) =>
  Object.fromEntries(Object.entries(APPS[name]).map(([file, text]) => [`${folder}/${file}`, text]));

/** Turns the first prop into a bad literal. */
export const SPOIL = ["100", "70000"] as const;
export const INVALID = "70000 is not a valid Port: a port is 1 to 65535";
