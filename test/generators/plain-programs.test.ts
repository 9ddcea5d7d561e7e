// Programs that tsc accepts and that ask for no type must come out unchanged under `everywhere`.
import path from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { createEngine } from "../../dist/api.js";
import { type Kind, modulesOf, OWN_KINDS, SCHEMA_KINDS } from "./kinds.ts";
import { PASSAGES } from "./passages.ts";
import { PLACES } from "./places.ts";
import { ALL_RULES, expansionOf, plainExpression, type Sort, wordsFor } from "./plain-expressions.ts";
import { batchesOf, chunks, draw, fill, isChosen, projectWith, SEED, TIMEOUT, tscErrors } from "./support.ts";
import { filesOf, type Program, programOf } from "./typed-programs.ts";

/** Types that take a sort of expression as written, though some have a member with a definition. */
const PLAIN_TYPES: [type: string, given: string, sort: Sort][] = [
  ["number", "aNumber", "NUM"],
  ["string", "aString", "STR"],
  ["unknown", "anything", "ANY"],
  ["number | Cents", "numberOrCents", "NUM"],
  ["number | Even", "numberOrEven", "NUM"],
  ["string | Date", "stringOrDate", "STR"],
  ["boolean | Port", "booleanOrPort", "BOOL"],
];

const neighbour = fc.constantFrom(...OWN_KINDS, SCHEMA_KINDS[0]);

/** A plain type whose "literal" is an expression with values of another kind in it. */
function plainKind([type, given]: (typeof PLAIN_TYPES)[number], near: Kind, code: string): Kind {
  const good = fill(code, wordsFor(near));
  return { ...near, name: `${type} near ${near.name}`, type, given, good };
}

const filesFor = (groups: readonly Program[][]) =>
  Object.assign(
    modulesOf(groups.flat().map(({ kind }) => kind)),
    ...groups.map((group, index) => filesOf(`plain${index}`, group, "plain")),
  ) as Record<string, string>;

function acceptedByTsc(programs: readonly Program[]) {
  const groups = chunks(programs, 50);
  const errors = tscErrors(filesFor(groups));
  const isAccepted = (file: number, line: number) =>
    !errors.has(`plain${file}.tsx:${line}`) && !errors.has(`plain${file}-other.tsx:${line}`);
  return groups.flatMap((group, file) => group.filter((_, index) => isAccepted(file, index + 2)));
}

/** Each line that is converted, or that has an error in the build or the check. */
async function faultsOf(programs: readonly Program[]) {
  const files = filesFor(chunks(programs, 6));
  const app = projectWith(files, { everywhere: true });
  const engine = createEngine({ root: app.root, timeout: 50_000 });
  const faults = new Set<string>();
  const report = (file: string, line: number, fault: string) =>
    faults.add(`${fault}\n    ${files[path.basename(file)]?.split("\n")[line - 1] ?? file}`);
  try {
    const errors = [...(await engine.check())];
    for (const file of Object.keys(files).filter((name) => name.endsWith(".tsx"))) {
      const { code, diagnostics } = await engine.transform(file);
      errors.push(...diagnostics);
      const lines = code.split("\n");
      for (const [index, line] of files[file].split("\n").entries())
        if (line !== lines[index]) report(file, index + 1, `it becomes\n    ${lines[index]}`);
    }
    for (const { file, line, column, message } of errors) report(file, line, `${column}: ${message}`);
    return [...faults];
  } finally {
    await engine.close();
  }
}

async function expectUnchanged(drawn: Program[]) {
  const programs = drawn.filter(isChosen);
  const batches = batchesOf(programs).map(acceptedByTsc);
  const accepted = batches.flat();
  const faults: string[] = [];
  for (const batch of batches) faults.push(...(await faultsOf(batch)));
  console.info(`seed ${SEED}: tsc accepts ${accepted.length} of ${programs.length} programs`);
  expect(faults.join("\n")).toBe("");
  expect(accepted.length).toBeGreaterThanOrEqual(programs.length * 0.7);
}

test("each rule of ordinary code", { timeout: TIMEOUT }, () => {
  const statement = { name: "a const with no type", code: "const a = $; return a;" };
  const all = fc.tuple(...ALL_RULES.map(({ rule }) => fc.tuple(neighbour, expansionOf(rule, 0))));
  const drawn = draw(all, 1).flat();
  return expectUnchanged(drawn.map(([near, code]) => programOf(plainKind(PLAIN_TYPES[2], near, code), statement)));
});

test("ordinary code in places of plain types", { timeout: TIMEOUT }, () => {
  const kind = fc
    .tuple(fc.constantFrom(...PLAIN_TYPES), neighbour, fc.nat(2))
    .chain(([type, near, depth]) => plainExpression(type[2], depth).map((code) => plainKind(type, near, code)));
  const passages = fc.array(fc.constantFrom(...PASSAGES), { maxLength: 2 });
  const drawn = draw(fc.tuple(kind, fc.constantFrom(...PLACES), passages), 200);
  return expectUnchanged(drawn.map(([type, place, nested]) => programOf(type, place, ...nested)));
});
