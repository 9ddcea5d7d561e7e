import { expect, test } from "vitest";
import { check, PASSED, run } from "../cli/support.ts";
import { describeInBrowser } from "../support/browser.ts";
import { positionOf, type Project, TYPES } from "../support/project.ts";
import { appIn, EDITED, INVALID, LINES, SPOIL } from "./apps.ts";
import { linesOf, serve, VITE, WAIT } from "./servers.ts";
import { describeWithTools, template } from "./templates.ts";

const SLOW = { timeout: 180_000 };

function expectBothToFail(app: Project, file: string) {
  app.edit(file, ...SPOIL);
  const position = positionOf(app.read(file), SPOIL[1]);
  expect(check(app, "-b")).toMatchObject({
    status: 2,
    stdout: `${file}(${position.replace(":", ",")}): error TS99001: ${INVALID} [literals/invalid]\n  Port is defined at src/types.ts:4:14\n`,
  });
  expect(run(app, VITE, "build")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(`${file}:${position}: ${INVALID}`),
  });
}

const SSR = {
  vue: `import { createSSRApp } from "vue"; import { renderToString } from "vue/server-renderer"; import App from "./App.vue";
console.log(await renderToString(createSSRApp(App)));`,
  svelte: `import { render } from "svelte/server"; import App from "./App.svelte"; console.log(render(App).body);`,
};

describeWithTools("create-vite's templates", () => {
  test("React", SLOW, () => {
    const port = `"use literals";\nimport type { Port } from "./types.ts";\ndocument.title = String(100 as Port);\nexport const port: Port = 80;`;
    const types = TYPES["types.ts"];
    const app = template("react", { "src/types.ts": types, "src/port.ts": port });
    app.edit("src/main.tsx", "import App", "import './port.ts'\nimport App");
    expect(check(app, "-b")).toEqual(PASSED);
    expect(run(app, VITE, "build")).toMatchObject({ status: 0 });
    expectBothToFail(app, "src/port.ts");
  });

  describeInBrowser("in a browser", (open) => {
    const names = ["vue", "svelte"] as const;
    test.for(names)("%s: check, build and SSR, with a good literal and a bad one", SLOW, async (name) => {
      const app = template(name, { ...appIn("src", name), "src/server.ts": SSR[name] });
      expect(check(app, "-b")).toEqual(PASSED);
      expect(run(app, VITE, "build")).toMatchObject({ status: 0 });
      const { page, errors } = await open(await serve(app, VITE, "preview"));
      await expect.poll(linesOf(page), WAIT).toEqual(LINES);
      expect(errors).toEqual([]);

      expect(run(app, VITE, "build", "--ssr", "src/server.ts", "--outDir", "server")).toMatchObject({ status: 0 });
      await page.setContent(run(app, "server/server.js").stdout);
      expect(await linesOf(page)()).toEqual(LINES);
      expectBothToFail(app, `src/App.${name}`);
    });

    test.for(names)("%s: hot updates under everywhere", SLOW, async (name) => {
      const file = `src/App.${name}`;
      const app = template(name, appIn("src", name));
      app.edit(file, '"use literals";', "");
      app.edit("tsconfig.json", "{", '{ "literals": { "everywhere": true },');
      const { page } = await open(await serve(app, VITE));
      const first = () => page.locator("p").first().innerText();
      await expect.poll(linesOf(page), WAIT).toEqual(LINES);
      await page.evaluate(() => (document.title = "not reloaded"));

      app.edit(file, "example.com", "example.org");
      await expect.poll(first, WAIT).toBe(LINES[0].replace(".com", ".org"));
      app.edit(file, "example.org", "example.com");
      await expect.poll(first, WAIT).toBe(LINES[0]);
      expect(await page.title()).toBe("not reloaded");
      app.edit("src/types.ts", "? 1000", "? 7");
      await expect.poll(first, WAIT).toBe(EDITED);

      // The prop's type changes in the other component alone.
      app.edit(
        `src/Slider.${name}`,
        name === "vue" ? "<Props>()" : ": Props =",
        name === "vue" ? "<{ max: Props['max'], wait: string }>() as never" : ": Omit<Props, 'wait'> & { wait: any } =",
      );
      await expect.poll(first, WAIT).toMatch(/^100 5s/);

      app.edit(file, ...SPOIL);
      await expect.poll(() => page.locator("vite-error-overlay .message").innerText(), WAIT).toContain(INVALID);
    });
  });
});
