import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { bundle } from "../support/bundlers.ts";
import { app } from "../support/engine.ts";
import { EVERYWHERE } from "../support/project.ts";

test.each(["zod", "valibot", "arktype"])(
  "a schema of %s leaves no byte of the library in the bundle",
  async (library) => {
    const schemas = readFileSync(
      new URL(`../samples/schemas/${library}-named-as-its-type/schemas.ts`, import.meta.url),
    );
    const main = `import type { Email } from "./schemas.ts"; console.log("A@B.co" as Email);`;
    const project = app(main, { "schemas.ts": schemas, ...EVERYWHERE }, [library]);
    expect((await bundle("esbuild", project, { minify: true })).code.split("\n")[0]).toBe('console.log("a@b.co");');
  },
);
