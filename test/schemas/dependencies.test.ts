import { expect, test } from "vitest";
import { engineFor, verdictsOf } from "../support/engine.ts";
import { project } from "../support/project.ts";

const installed = (name: string, code: string, types: string) => ({
  [`node_modules/${name}/package.json`]: JSON.stringify({ name, type: "module", exports: "./index.js" }),
  [`node_modules/${name}/index.js`]: code,
  [`node_modules/${name}/index.d.ts`]: types,
});

test("a dependency's schema serves its own alias, and the project's comes first otherwise", async () => {
  const app = project(
    {
      ...installed(
        "kit",
        "",
        `import { z } from "zod"; export type Tagged<Name extends string> = z.core.$ZodBranded<z.ZodString, Name>;
         export type Out<Schema> = z.output<Schema>;`,
      ),
      // Its declarations name no schema library.
      ...installed(
        "mailer",
        `import { z } from "zod"; export const Theirs = z.string().min(5, "theirs"); export const Only = z.string().min(5, "only");`,
        `import type { Out, Tagged } from "kit"; export declare const Theirs: Tagged<"Mail">, Only: Tagged<"Only">;
         export type TheirMail = Out<typeof Theirs>;`,
      ),
      "main.ts": `"use literals";
        import type { TheirMail } from "mailer";
        import { z } from "zod";
        export const Ours = z.string().min(5, "ours").brand<"Mail">();
        export const a: string & z.$brand<"Mail"> = "a";
        export const b: TheirMail = "b";
        export const c: string & z.$brand<"Only"> = "c";`,
    },
    { packages: ["zod"] },
  );
  expect(await verdictsOf(engineFor(app), "main.ts")).toEqual([
    expect.stringMatching(/^"a" .*: ours$/),
    '"b" is not a valid TheirMail: theirs',
    '"c" is not a valid Only: only',
  ]);
});

test("a schema in a new file reaches a cast that was unchecked", async () => {
  const app = project(
    { "main.ts": `"use literals"; export type Sku = string & { __brand: "Sku" }; export const a = "a" as Sku;` },
    { packages: ["zod"] },
  );
  const engine = engineFor(app);
  expect(await verdictsOf(engine, "main.ts")).toEqual([]);
  app.write(
    "sku.ts",
    `import { z } from "zod"; import type { Sku } from "./main.ts"; export const S = z.custom<Sku>(() => false, "no");`,
  );
  engine.invalidate(app.at("sku.ts"));
  expect(await verdictsOf(engine, "main.ts")).toEqual(['"a" is not a valid Sku: no']);
});
