import { expect, test } from "vitest";
import {
  EDITED,
  expectFailure,
  expectFixture,
  expectPage,
  fixture,
  freePort,
  GOOD,
  NEWER_NODE,
  recipe,
  inTurn,
  tool,
  WARNING,
} from "./support.ts";

const NUXT = tool("nuxt/bin/nuxt.mjs");
const ASTRO = tool("astro/bin/astro.mjs");

const NUXT_FILES = {
  ...recipe("nuxt.config.ts"),
  "tsconfig.json": JSON.stringify({
    files: [],
    references: ["app", "server", "shared", "node"].map((name) => ({ path: `./.nuxt/tsconfig.${name}.json` })),
  }),
  "app/app.vue": `<script setup lang="ts">import { summary } from "../src/values"; import { day } from "./day";</script>
<template><p>page {{ summary }} {{ day.getUTCDate() }}</p></template>`,
  "app/day.ts": `"use literals"; export const day: Date = "2024-01-07";`,
  "server/api/values.ts": `"use literals";
import { summary } from "../../src/values";
const day: Date = "2024-01-09";
export default defineEventHandler(() => "server " + summary + " " + day.getUTCDate());`,
};

test("nuxt build", async () => {
  const port = await freePort();
  const app = fixture(NUXT_FILES, { HOST: "127.0.0.1", PORT: port });
  app.addWarning();
  expect(await app.run(NEWER_NODE, NUXT, "build")).toEqual({ status: 0, output: expect.stringMatching(WARNING) });
  const server = app.start(NEWER_NODE, ".output/server/index.mjs");
  await expectPage(port, "/", `page ${GOOD} 7`);
  await expectPage(port, "/api/values", `server ${GOOD} 9`);
  await server.stop();
  app.edit("server/api/values.ts", "01-09", "01-32");
  expectFailure(
    await app.run(NEWER_NODE, NUXT, "build"),
    'server/api/values.ts:3:19: "2024-01-32" is not a valid Date',
  );
});

test("nuxt dev", async () => {
  const app = fixture(NUXT_FILES);
  const port = await freePort();
  const host = app.start(NEWER_NODE, NUXT, "dev", "--host", "127.0.0.1", "--port", port);
  await expectPage(port, "/", `page ${GOOD} 7`);
  await expectPage(port, "/api/values", `server ${GOOD} 9`);
  app.editDefinition();
  await expectPage(port, "/", `page ${EDITED} 7`);
  await expectPage(port, "/api/values", `server ${EDITED} 9`);
  app.spoil();
  await host.prints('values.ts:6:22: "2023-02-30" is not a valid Date');
  await host.stop();
});

const ASTRO_FILES = {
  ...recipe("astro.config.mjs"),
  "tsconfig.json": JSON.stringify({
    extends: "astro/tsconfigs/strict",
    include: [".astro/types.d.ts", "**/*"],
    exclude: ["dist"],
  }),
  "src/pages/index.astro": `---
import { concat } from "unplugin-literals/macros";
import { summary } from "../values";
const name = concat("w", 0x10);
---
<p>{"page " + summary + " " + name}</p>`,
  "src/pages/values.txt.ts": `import { summary } from "../values"; export const GET = () => new Response(summary);`,
};

test("astro build", async () => {
  const app = fixture(ASTRO_FILES);
  const pages = () => {
    const output = app.read("dist/values.txt");
    expect(app.read("dist/index.html")).toContain(`page ${output} w0x10`);
    return { status: 0, output };
  };
  await expectFixture(
    app,
    inTurn(() => app.run(NEWER_NODE, ASTRO, "build"), pages),
  );
});

test("astro dev", async () => {
  const app = fixture(ASTRO_FILES);
  const port = await freePort();
  const host = app.start(NEWER_NODE, ASTRO, "dev", "--host", "127.0.0.1", "--port", port);
  await expectPage(port, "/", `page ${GOOD} w0x10`);
  app.editDefinition();
  await expectPage(port, "/values.txt", EDITED);
  await host.stop();
});
