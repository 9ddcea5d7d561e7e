import { readdirSync } from "node:fs";
import { describe, expect, test } from "vitest";
import {
  BAD,
  EDITED,
  expectFailure,
  expectFixture,
  expectPage,
  fixture,
  freePort,
  GOOD,
  NODE,
  recipe,
  inTurn,
  tool,
} from "./support.ts";

const NEXT = tool("next/dist/bin/next");

// Next writes the tsconfig.json and next-env.d.ts, without which the import of the styles has no type.
const FILES = {
  ...recipe("next.config.ts"),
  "tsconfig.json": JSON.stringify({
    compilerOptions: { strict: true, target: "es2022", module: "esnext", moduleResolution: "bundler" },
  }),
  "app/layout.tsx": `export default ({ children }: LayoutProps<"/">) => <html><body>{children}</body></html>;`,
  "app/page.module.css": ".page { color: red }",
  "app/page.tsx": `import { summary } from "../src/values"; import { Client } from "./client"; import styles from "./page.module.css";
export default function Page() { return <main className={styles.page}>{"server " + summary}<Client /></main>; }`,
  "app/client.tsx": `"use client";
"use literals";
import { useState } from "react";
import type { Duration } from "../src/types";
export function Client() { const [wait] = useState<Duration>("2m"); return <p>{"client " + wait}</p>; }`,
  "app/api/route.ts": `import { summary } from "../../src/values";
export const dynamic = "force-static";
export const GET = () => new Response("route " + summary);`,
};

describe.for(["--turbopack", "--webpack"])("%s", (bundler) => {
  test("build", async () => {
    const app = fixture(FILES);
    const pages = () => {
      const [page, route] = ["index.html", "api.body"].map((name) => app.read(`.next/server/app/${name}`));
      expect(page).toContain("client 120000");
      expect(page).toContain(route.replace("route", "server"));
      const chunks = readdirSync(app.at(".next/static"), { recursive: true, encoding: "utf8" }).filter((name) =>
        name.endsWith(".js"),
      );
      expect(
        chunks
          .map((name) => app.read(`.next/static/${name}`))
          .join()
          .includes("(12e4)"),
      ).toBe(true);
      return { status: 0, output: route };
    };
    await expectFixture(
      app,
      inTurn(() => app.run(NODE, NEXT, "build", bundler), pages),
    );
  });

  test("dev", async () => {
    const app = fixture(FILES);
    const port = await freePort();
    const host = app.start(NODE, NEXT, "dev", bundler, "-H", "127.0.0.1", "-p", port);
    await expectPage(port, "/", new RegExp(`server ${GOOD}.*client 120000`));
    app.editDefinition();
    await expectPage(port, "/", `server ${EDITED}`);
    app.spoil();
    // Next may print nothing for the request during which the file was compiled, so the page is asked for until it does.
    const outputAfterRequest = async () => {
      await expectPage(port, "/", "is not a valid Date");
      return host.output();
    };
    await expect.poll(outputAfterRequest, { timeout: 45_000, interval: 1000 }).toMatch(BAD);
    app.mend();
    await expectPage(port, "/api", `route ${EDITED}`);
    app.write(
      "src/again.ts",
      `import { defineLiteral } from "unplugin-literals"; import type { Duration } from "./types";
export const again = defineLiteral<Duration>({ string: () => 1 });`,
    );
    await expectPage(port, "/", "duplicate-definition");
    await host.stop();
  });
});

test("a plain build still fails on an ordinary type error", async () => {
  const app = fixture({ ...FILES, "src/wrong.ts": `export const size: number = "1";`, "src/a.test.ts": "describe();" });
  const result = await app.run(NODE, NEXT, "build");
  expectFailure(result, "src/wrong.ts:1:14: Type 'string' is not assignable to type 'number'. [TS2322]");
  expect(result.output).not.toContain("a.test.ts");
});

test("an older Next is refused", async () => {
  const app = fixture({
    "node_modules/next/package.json": '{ "version": "15.3.0" }',
    "next.config.mjs": FILES["next.config.ts"],
  });
  expectFailure(await app.run(NODE, "next.config.mjs"), "needs Next.js 16 or later, and this is 15.3.0");
});
