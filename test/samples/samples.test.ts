// Each <topic>/<case>/ folder here is a test: a main.ts beside an expected.js, whose keys are those of EXPECTATIONS.
// An emitted.txt, where there is one, holds the converted main.ts. Create it empty and `vitest -u` fills it in.
import { existsSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { sharedEngine } from "../support/engine.ts";
import { EXPECTATIONS } from "../support/samples/expectations.ts";
import { SAMPLES, samples } from "../support/samples/find.ts";
import { inputs, PACKAGES } from "../support/samples/inputs.ts";
import { outcomeOf } from "../support/samples/outcome.ts";

const shared = sharedEngine(inputs(), PACKAGES);

for (const sample of samples) {
  test(sample.folder, async () => {
    const { default: written } = await import(path.join(SAMPLES, sample.folder, "expected.js"));
    expect(Object.keys(written), "the keys of expected.js").not.toEqual([]);
    for (const key in written) expect(Object.keys(EXPECTATIONS), "the keys of expected.js").toContain(key);

    // A sample that names no errors must convert, pass the type check and run.
    const valid = !written.errors?.length;
    const expected = valid ? { errors: [], warnings: [], checkErrors: [], ...written } : written;
    const outcome = await outcomeOf(shared, sample);
    for (const [key, assert] of Object.entries(EXPECTATIONS)) if (key in expected) await assert(outcome, expected[key]);
    if (valid && !expected.prints) await outcome.load();

    const emitted = path.join(SAMPLES, sample.folder, "emitted.txt");
    if (existsSync(emitted)) await expect(outcome.transformed.code).toMatchFileSnapshot(emitted);
  });
}
