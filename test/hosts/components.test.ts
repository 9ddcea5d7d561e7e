// Nuxt and Astro applications with literals in their components, in a browser and against their own checkers.
import { expect, test } from "vitest";
import { placesIn } from "../cli/support.ts";
import { appIn, EDITED, INVALID, LINES, SPOIL } from "../components/apps.ts";
import { linesOf } from "../components/servers.ts";
import { describeInBrowser } from "../support/browser.ts";
import { expectFailure, expectPage, fixture, freePort, LITERALS, NEWER_NODE, NODE, recipe, tool } from "./support.ts";

const NUXT = tool("nuxt/bin/nuxt.mjs");
const ASTRO = tool("astro/bin/astro.mjs");
const WAIT = { timeout: 60_000 };
const PASSED = { status: 0, output: "" };
const BARE = { "src/values.ts": null, "src/main.ts": null, "src/types.ts": null };

const NUXT_FILES = {
  ...BARE,
  ...recipe("nuxt.config.ts"),
  ...appIn("app/components", "vue"),
  "tsconfig.json": JSON.stringify({
    files: [],
    references: ["app", "server", "shared", "node"].map((name) => ({ path: `./.nuxt/tsconfig.${name}.json` })),
  }),
  // Nuxt imports the components and `ref` by itself.
  "app/app.vue": `<script setup lang="ts">
"use literals";
import type { Duration } from "./components/types";
const wait = ref<Duration>("1s");
</script>
<template><App /><Slider :max="7" wait="7s" /><button @click="wait = '9s'">{{ wait }}</button></template>`,
};

const ASTRO_FILES = {
  ...BARE,
  ...recipe("astro.config.mjs"),
  ...appIn("src", "astro"),
  "tsconfig.json": JSON.stringify({
    extends: "astro/tsconfigs/strict",
    include: [".astro/types.d.ts", "**/*"],
    exclude: ["dist"],
  }),
  "src/pages/[...page].astro": `---
"use literals";
import App from "../App.astro";
import type { Even } from "../types";
export function getStaticPaths() {
  const even: Even = 2;
  return [{ params: { page: undefined }, props: { sum: even.add(even).value } }];
}
---
<html><head><title>server</title></head><body><App /><h1>{Astro.props.sum}</h1></body></html>`,
};

const ASTRO_MISTAKES = {
  "src/Child.astro": `---
interface Props { item: string; size: number }
const { item, nope } = Astro.props;
if (!item) return Astro.redirect(1);
---
<p class="a" class="b" tabindex={{}} nope="1">{item.toFixed()} {nope} {missing}</p>`,
  "src/Wrong.astro": `---
/* é😀 */ "use literals";
import Child from "./Child.astro";
import Gone from "./Gone.astro";
import type { Port } from "./types";
const port: Port = 80;
const text: string = 1;
---
<Child item="a" size="big" /><Child item={port + 1} size={1} /><Child /><Gone />
{[1].map((each) => <p>é {each.id} {text.nope}</p>)}
<script>const client: string = 1; document.nope;</script>
<script is:inline>const inline = 1; inline.a.b;</script>`.replaceAll("\n", "\r\n"),
};

describeInBrowser("components", (open) => {
  test("nuxt: build, render on the server, hydrate and check", async () => {
    const port = await freePort();
    const app = fixture(NUXT_FILES, { HOST: "127.0.0.1", PORT: port });
    expect(await app.run(NEWER_NODE, NUXT, "build")).toMatchObject({ status: 0 });
    const server = app.start(NEWER_NODE, ".output/server/index.mjs");
    await expectPage(port, "/", LINES[0]);
    const { page, errors } = await open(`http://127.0.0.1:${port}/`);
    expect(await linesOf(page)()).toEqual([...LINES, "7 7000"]);
    await expect.poll(() => page.click("button").then(() => page.innerText("button")), WAIT).toBe("9000");
    expect(errors).toEqual([]);
    await server.stop();
    expect(await app.run(NODE, LITERALS, "check", "-b")).toEqual(PASSED);
  });

  test("nuxt: a bad literal in a template fails the build and the check", async () => {
    const app = fixture(NUXT_FILES);
    app.edit("app/app.vue", ':max="7"', ':max="70000"');
    expectFailure(await app.run(NEWER_NODE, NUXT, "build"), `app.vue:6:32: ${INVALID}`);
    expect(await app.run(NEWER_NODE, NUXT, "prepare")).toMatchObject({ status: 0 });
    expect(placesIn((await app.run(NODE, LITERALS, "check", "-b")).output)).toEqual(["app/app.vue:6:32 TS99001"]);
  });

  test("nuxt: hot updates", async () => {
    const app = fixture(NUXT_FILES);
    const port = await freePort();
    const host = app.start(NEWER_NODE, NUXT, "dev", "--host", "127.0.0.1", "--port", port);
    await expectPage(port, "/", LINES[0]);
    const { page } = await open(`http://127.0.0.1:${port}/`);
    await expect.poll(() => page.click("button").then(() => page.innerText("button")), WAIT).toBe("9000");
    app.edit("app/app.vue", '"7s"', '"8s"');
    await expect.poll(linesOf(page), WAIT).toContain("7 8000");
    app.edit("app/components/types.ts", "? 1000", "? 7");
    await expect.poll(linesOf(page), WAIT).toEqual(expect.arrayContaining([EDITED, "7 56"]));
    await expectPage(port, "/", EDITED);
    await host.stop();
  });

  test("astro: build, check and hot updates", async () => {
    const app = fixture(ASTRO_FILES);
    const port = await freePort();
    const expectRendered = async (command: string) => {
      const host = app.start(NEWER_NODE, ASTRO, command, "--host", "127.0.0.1", "--port", port);
      await expectPage(port, "/", LINES[0]);
      const { page, errors } = await open(`http://127.0.0.1:${port}/`);
      await expect.poll(() => page.title(), WAIT).toBe("client 8");
      expect([...(await linesOf(page)()), await page.innerText("h1")]).toEqual([...LINES, "4"]);
      expect(errors).toEqual([]);
      return { host, page };
    };
    expect(await app.run(NEWER_NODE, ASTRO, "build")).toMatchObject({ status: 0 });
    expect(await app.run(NODE, LITERALS, "check")).toEqual(PASSED);
    await (await expectRendered("preview")).host.stop();

    const { host, page } = await expectRendered("dev");
    app.edit("src/types.ts", "? 1000", "? 7");
    await expect.poll(() => linesOf(page)().catch(() => []), WAIT).toContain(EDITED);
    await host.stop();
    app.edit("src/App.astro", ...SPOIL);
    expectFailure(await app.run(NEWER_NODE, ASTRO, "build"), `App.astro:14:14: ${INVALID}`);
  });
});

test("literals check reports the errors of astro check", async () => {
  const { "src/App.astro": _, "src/pages/[...page].astro": __, ...rest } = ASTRO_FILES as Record<string, string | null>;
  const app = fixture({ ...rest, ...ASTRO_MISTAKES });
  const { output } = await app.run(NEWER_NODE, ASTRO, "check");
  const theirs = [...output.matchAll(/^(\S+) - error ts\((\d+)\)/gm)].map(([, at, number]) => `${at} TS${number}`);
  expect(theirs.length).toBeGreaterThan(12);
  expect(theirs).toContain("src/Wrong.astro:6:7 TS2322");
  expect(placesIn((await app.run(NODE, LITERALS, "check")).output).sort()).toEqual(
    theirs.filter((each) => !each.includes("Wrong.astro:6:")).sort(),
  );
});
