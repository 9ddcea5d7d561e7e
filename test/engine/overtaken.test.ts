// A host keeps the result of a transform unless `invalidate` names its file. So an edit in the middle of one must
// either be in that result, or outdate it.
import { setImmediate as turn, setTimeout as delay } from "node:timers/promises";
import { expect, test } from "vitest";
import { engineFor, lineOf } from "../support/engine.ts";
import { EVERYWHERE, project } from "../support/project.ts";

const FILES = {
  ...EVERYWHERE,
  "main.ts": `import type { Api, Later } from "./api.ts"; import { BASE } from "./base.ts"; import { fee } from "./fee.ts";
declare const api: Api; api.take(BASE); export const later = 13 as Later; export const same: typeof fee = 9;`,
  "api.ts": `import type { Brand } from "unplugin-literals"; import type { Scaled } from "./scaled.ts";
export interface Api { take(n: Scaled): void } export type Later = Brand<number, "Later">;`,
  "scaled.ts": `import { type Brand, defineLiteral } from "unplugin-literals"; import { scale } from "./helper.ts";
export type Scaled = Brand<number, "Scaled">;
export const Scaled = defineLiteral<Scaled>({ integer: ({ value }) => scale(Number(value)) });`,
  "helper.ts": "export const scale = (n: number) => n * 11;",
  "base.ts": "export const BASE = 3;",
  "fee.ts": `import type { Scaled } from "./scaled.ts"; declare const given: Scaled | undefined; export const fee = given ?? 2;`,
};

const LATER = `import { defineLiteral } from "unplugin-literals"; import type { Later } from "./api.ts";
export const later = defineLiteral<Later>({ integer: () => 1300 });`;

/** The file, its other text, and what main.ts holds before and after. */
const EDITS = {
  "a definition's helper": ["helper.ts", FILES["helper.ts"].replace("11", "12"), "take(33)", "take(36)"],
  "a constant": ["base.ts", FILES["base.ts"].replace("3", "4"), "take(33)", "take(44)"],
  "a type": ["api.ts", FILES["api.ts"].replace("n: Scaled", "n: number"), "take(33)", "take(BASE)"],
  "a type that a conversion changes": ["fee.ts", FILES["fee.ts"].replace("?? 2", "?? Number(2)"), "= 99", "= 9;"],
  "a new definition": ["later.ts", LATER, "= 13 as", "= 1300"],
};

test.for(Object.keys(EDITS))("an edit of %s counts, at whichever moment of a transform it comes", async (name) => {
  const [file, edited, before, after] = EDITS[name];
  const app = project(FILES);
  const engine = engineFor(app);
  const save = (saved, text) => (
    text === undefined ? app.remove(saved) : app.write(saved, text),
    engine.invalidate(saved)
  );
  const textOf = ({ code, diagnostics }) => diagnostics.map(lineOf(app)).join() || code;
  const main = () => engine.transform("main.ts").then(textOf);

  // Then a transform has all its work to do, the loading of the definition too.
  const touch = (mark) => save("scaled.ts", `${FILES["scaled.ts"]} // ${mark}`);
  await main();
  touch("to learn how long one takes");
  const start = performance.now();
  await main();
  const whole = performance.now() - start;

  for (let tenths = 0; tenths < 10; tenths++) {
    const [text, expected] = tenths % 2 ? [FILES[file], before] : [edited, after];
    touch(tenths);
    const underWay = main();
    await delay((whole * tenths) / 10);
    const outdated = save(file, text).includes(app.at("main.ts"));
    expect(await (outdated ? main() : underWay), `after ${tenths} tenths`).toContain(expected);
    expect(await main(), `again after ${tenths} tenths`).toContain(expected);
  }
});

test("a transform ends though another tool keeps writing to the project", async () => {
  const app = project(FILES);
  const engine = engineFor(app);
  let writes = 0;
  let ended = false;
  const underWay = engine.transform("main.ts").finally(() => (ended = true));
  for (; !ended; await turn()) {
    app.write("stats.json", String(writes++));
    engine.invalidate("stats.json");
  }
  expect((await underWay).code).toContain("take(33)");
  expect(writes).toBeGreaterThan(1);
});
