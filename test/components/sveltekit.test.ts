import { expect, test } from "vitest";
import { check, PASSED, run } from "../cli/support.ts";
import { describeInBrowser } from "../support/browser.ts";
import { project } from "../support/project.ts";
import { appIn, INVALID, LINES, SPOIL } from "./apps.ts";
import { linesOf, serve, VITE, WAIT } from "./servers.ts";
import { describeWithTools, install } from "./templates.ts";

const FILES = {
  ...appIn("src/lib", "svelte"),
  "tsconfig.json": `{ "extends": "./.svelte-kit/tsconfig.json", "compilerOptions": { "strict": true, "skipLibCheck": true } }`,
  "svelte.config.js": `import adapter from "@sveltejs/adapter-node"; export default { kit: { adapter: adapter() } };`,
  "vite.config.js": `import { sveltekit } from "@sveltejs/kit/vite"; import literals from "unplugin-literals/vite";
export default { plugins: [literals(), sveltekit()] };`,
  "src/app.html": "<html><head>%sveltekit.head%</head><body><div>%sveltekit.body%</div></body></html>",
  // Only svelte-check's insertions give `url` a type.
  "src/routes/+page.ts": `"use literals";
import { twice } from "$lib/shared";
export const load = ({ url }) => ({ path: url.pathname, wait: twice("4s") });`,
  "src/routes/+page.svelte": `<script lang="ts">
"use literals";
import App from "$lib/App.svelte";
import type { Duration } from "$lib/types";
let { data } = $props();
let wait: Duration = $state("1s");
</script>
<App /><button onclick={() => (wait = "9s")}>{data.path} {data.wait} {wait}</button>`,
};

describeWithTools("SvelteKit", () =>
  describeInBrowser("in a browser", (open) =>
    test("check, build, render on the server and hydrate", { timeout: 240_000 }, async () => {
      const app = install(project(FILES));
      expect(run(app, VITE, "build")).toMatchObject({ status: 0 });
      expect(check(app)).toEqual(PASSED);
      const url = await serve(app, "build/index.js");
      expect(await (await fetch(url)).text()).toContain(LINES[0]);
      const { page, errors } = await open(url);
      expect(await linesOf(page)()).toEqual(LINES);
      expect(await page.innerText("button")).toBe("/ 8000 1000");
      await expect.poll(() => page.click("button").then(() => page.innerText("button")), WAIT).toBe("/ 8000 9000");
      expect(errors).toEqual([]);

      app.edit("src/lib/App.svelte", ...SPOIL);
      app.edit("src/routes/+page.svelte", "data.path", "data.nothing");
      expect(run(app, VITE, "build")).toMatchObject({
        status: 1,
        stderr: expect.stringContaining(`App.svelte:14:14: ${INVALID}`),
      });
      expect(check(app).stdout).toMatch(/App\.svelte\(14,14\): error TS99001[^]*\+page\.svelte\(8,52\): error TS2339/);
    }),
  ),
);
