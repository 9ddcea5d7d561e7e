// Samples run on a long-lived engine that is shown every file. Those that a plugin could miss in a single build,
// by passing over node_modules, CommonJS or a file that nothing imports, also go through a real one.
import path from "node:path";
import { expect, test } from "vitest";
import { bundle, failure } from "../support/bundlers.ts";
import { sharedEngine } from "../support/engine.ts";
import { positionOf } from "../support/project.ts";
import { comparable } from "../support/samples/expectations.ts";
import { mainOf, SAMPLES, samples } from "../support/samples/find.ts";
import { inputs, PACKAGES } from "../support/samples/inputs.ts";

const shared = sharedEngine(inputs(), PACKAGES);

for (const sample of samples.filter(({ folder }) => /installed|require|unimported/.test(folder))) {
  test(sample.folder, async () => {
    const { default: expected } = await import(path.join(SAMPLES, sample.folder, "expected.js"));
    const entry = mainOf(sample);
    if (!expected.errors) {
      const built = await bundle("esbuild", shared.app, { entry });
      return expect(comparable({ ...(await built.load()) })).toEqual(expected.exports);
    }
    const printed = await failure("esbuild", shared.app, { entry });
    for (const { at, message } of expected.errors) {
      expect(printed).toContain(`${entry}:${positionOf(shared.app.read(entry), at)}: `);
      expect(printed).toContain(message);
    }
  });
}
