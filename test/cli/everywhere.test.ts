import { expect, test } from "vitest";
import { EVERYWHERE, positionOf, project } from "../support/project.ts";
import { check, placesIn } from "./support.ts";

// Whether or not a project mentions this package, its check is the same.
const MENTION = "export {}; // unplugin-literals";
const DATE = "declare const date: Date | undefined;\nexport {};\n";

/** Each file with its errors, as the text that they point at and their code. */
type Case = Record<string, [text: string, ...errors: [at: string, code: string][]]>;

const invalid = (text: string): Case[string] => [DATE + text, ['"bad"', "TS99001"]];

test.for<[string, Case]>([
  [
    "literals that TypeScript objects to, or would but for a comment",
    {
      "valid.ts": [`export const url: URL = "https://a.b", wrong: string = 1;`, ["wrong", "TS2322"]],
      "annotated.ts": invalid(`const a: { at: Date }[] = date\n? []\n: [{ at: "bad" }];`),
      "seed.ts": invalid(`declare function f<T>(a: T, b: T, c: () => void): void;\nf("bad", date!, () => {});`),
      "ignored.ts": [`// @ts-ignore\n\n// why\nexport const a: Date =\n"bad";`],
      "unchecked.ts": [`// @ts-nocheck\nexport const a: Date = "bad";`, ['"bad"', "TS99001"]],
      "expected.ts": [`// @ts-expect-error\nexport const a: Date = "2020-01-01";`],
    },
  ],
  [
    "literals that TypeScript lets pass",
    {
      "nullish.ts": [`${DATE}export const a = date ?? "bad";`],
      "or.ts": [`${DATE}const { at = Math.random() ? "bad" : date } = { at: date };`],
      "default.ts": [`${DATE}const { at = "bad" } = { at: date };`],
      "cast.ts": invalid(`const at = (date ?? "bad") as Date;`),
      "plain.ts": [`export const a: string = String(1) ?? "bad";`],
    },
  ],
  [
    "a conversion that changes what another file sees",
    {
      "given.ts": [`${DATE}export const given = date ?? "2020-01-01";`],
      "cured.ts": [`import { given } from "./given.ts";\ngiven.getTime();`],
    },
  ],
  [
    "a conversion that brings an error in its own file",
    {
      "loop.ts": [`declare const set: Set<1> | undefined;\nexport {};\nif ((set ?? []) === "") {}`, ["(set", "TS2367"]],
    },
  ],
  [
    "a schema's brand that only inference brings",
    {
      "schema.ts": [`import { z } from "zod";\nexport const email = z.email().brand<"Email">();`],
      "user.ts": invalid(
        `import { email } from "./schema.ts";\ndeclare function same<T>(a: T, b: T): void;\nsame("bad", email.parse(date));`,
      ),
    },
  ],
])("with no definitions of its own: %s", ([, cases]) => {
  const names = Object.keys(cases).sort();
  const files = Object.fromEntries(names.map((name) => [name, cases[name][0]]));
  const app = project({ ...EVERYWHERE, ...files }, { packages: ["zod"] });
  const first = check(app);
  expect(placesIn(first.stdout)).toEqual(
    names.flatMap((name) => {
      const [text, ...errors] = cases[name];
      return errors.map(([at, code]) => `${name}:${positionOf(text, at)} ${code}`);
    }),
  );
  app.write("mention.ts", MENTION);
  expect(check(app)).toEqual(first);
});
