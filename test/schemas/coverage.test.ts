import { expect, test } from "vitest";
import { check, literals } from "../cli/support.ts";
import { engineFor, lineOf } from "../support/engine.ts";
import { project, tsconfig } from "../support/project.ts";

const SCHEMAS = `import { z } from "zod";
export type Token = string & { readonly __brand: "Token" };
export type Hash = string & { readonly __brand: "Hash" };
export const Signup = z.object({ password: z.string().transform((text) => ("#" + text) as Hash) });
export const Id = z.string().transform(Number).brand<"Id">();
export type Id = z.infer<typeof Id>;
`;

const MAIN = `import type { Hash, Id, Token } from "./schemas.ts";
export const tokens = ["a" as Token, "b" as Token, "c" as unknown as Token];
export const hash = "#1" as Hash;
export const ids: Id[] = ["1", 2 as Id];
`;

const app = (settings = {}) =>
  project(
    {
      "schemas.ts": SCHEMAS,
      "main.ts": MAIN,
      "tsconfig.json": tsconfig({}, { literals: { everywhere: true, ...settings } }),
    },
    { packages: ["zod"] },
  );

const TOKEN = "Token has no validator: no definition or schema gives this type";
const HASH = "Hash has no validator: only the field Signup.password gives it, by a transform";
const ID = "Id has no validator: Id makes it by a transform, and has no rule for the result";

test("--summary counts the checked literals, and lists each brand that has no validator", () => {
  const { stdout, status } = check(app(), "--summary");
  expect(stdout.split("\n")).toEqual([
    "Checked 1 literal in 1 file.",
    "Not checked: 4 casts.",
    `  ${TOKEN} (2 casts, first at main.ts:2:24)`,
    `  ${HASH} (1 cast, first at main.ts:3:21)`,
    `  ${ID} (1 cast, first at main.ts:4:32)`,
    "",
  ]);
  expect(status).toBe(0);
});

test("explain shows the casts that nothing checks", () => {
  expect(literals(app(), "explain", "main.ts").stdout.split("\n")).toEqual([
    `2:24  "a"  not checked: ${TOKEN}`,
    `2:38  "b"  not checked: ${TOKEN}`,
    `3:21  "#1"  not checked: ${HASH}`,
    `4:27  "1"  Id (schemas.ts:5:14)  => 1`,
    `4:32  2  not checked: ${ID}`,
    "",
  ]);
});

test("severity can forbid them", async () => {
  const strict = app({ severity: { "unchecked-cast": "error" } });
  const { diagnostics } = await engineFor(strict).transform("main.ts");
  expect(diagnostics.map(lineOf(strict))[0]).toBe(`main.ts:2:24: ${TOKEN} [literals/unchecked-cast]`);
  expect(diagnostics).toHaveLength(4);
});

test("a cast of an object has its branded fields checked, and is listed if the whole has a brand", () => {
  const main = `"use literals"; import { z } from "zod";
const Plain = z.object({ size: z.number().max(9, "too big").brand<"Size">() }), Box = Plain.brand<"Box">();
type Plain = z.infer<typeof Plain>; type Box = z.infer<typeof Box>;
export const plain = { size: 10 } as Plain, either = {} as Box | Plain, mock = {} as URL;
export const box = { size: 11 } as Box, list = [{ size: 1 }] as Box[], forced = {} as unknown as Box;`;
  const lines = check(project({ "main.ts": main }, { packages: ["zod"] }), "--summary").stdout.split("\n");
  expect(lines.filter((line) => !line.includes("is defined at"))).toEqual([
    expect.stringMatching(/^main.ts\(4,30\): error.*too big/),
    expect.stringMatching(/^main.ts\(5,28\): error.*too big/),
    "Checked 3 literals in 1 file.",
    "Not checked: 2 casts.",
    "  Box is not checked as a whole by a cast of an array or object: write lit<Box>(…) (1 cast, first at main.ts:5:20)",
    expect.stringMatching(/Box.* is not checked as a whole .*1 cast, first at main.ts:5:49/),
    "",
  ]);
});
