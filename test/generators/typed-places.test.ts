import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { type Kind, OWN_KINDS, SCHEMA_KINDS } from "./kinds.ts";
import { PASSAGES } from "./passages.ts";
import { PLACES } from "./places.ts";
import { batchesOf, draw, isChosen, LENGTH, SEED, TIMEOUT } from "./support.ts";
import { faultsOf, reallyTyped } from "./typed-oracle.ts";
import { type Program, programNamed, programOf } from "./typed-programs.ts";

/** A passage needs a place around it. */
const SINGLES = [
  ...PLACES.map((place) => [place] as const),
  ...PASSAGES.map((passage) => [PLACES[0], passage] as const),
];

async function expectNoFaults(drawn: Program[]) {
  const programs = drawn.filter(isChosen);
  const batches = batchesOf(programs).map(reallyTyped);
  const typed = batches.flat();
  const faults: string[] = [];
  for (const batch of batches) faults.push(...(await faultsOf(batch)));
  console.info(`seed ${SEED}: ${typed.length} of ${programs.length} programs have a typed place`);
  expect(faults.join("\n")).toBe("");
  expect(typed.length).toBeGreaterThanOrEqual(programs.length * 0.6);
}

test("TypeScript gives each place its type", { timeout: TIMEOUT }, () => {
  const programs = SINGLES.map((layers) => programOf(OWN_KINDS[0], ...layers));
  const typed = new Set(reallyTyped(programs));
  expect(programs.filter((program) => !typed.has(program)).map(({ name }) => name)).toEqual([]);
  expect(typed.size).toBeGreaterThanOrEqual(100);
});

// Each place gets as many kinds as the run is long, so a length of 8 tries them all.
test("a literal in one place", { timeout: TIMEOUT }, () => {
  const kindAt = (index: number) => OWN_KINDS[(index + Math.abs(SEED)) % OWN_KINDS.length];
  const turns = Array.from({ length: Math.min(Math.ceil(LENGTH), OWN_KINDS.length) }, (_, turn) => turn);
  return expectNoFaults(turns.flatMap((turn) => SINGLES.map((layers, at) => programOf(kindAt(at + turn), ...layers))));
});

test("programs that a long run has found faults in", { timeout: TIMEOUT }, () => {
  const names = readFileSync(new URL("found.txt", import.meta.url), "utf8");
  return expectNoFaults(names.trim().split("\n").map(programNamed));
});

const passage = fc.constantFrom(...PASSAGES);
const nested = fc.oneof(
  { arbitrary: fc.tuple(passage), weight: 3 },
  { arbitrary: fc.tuple(passage, passage), weight: 2 },
  fc.tuple(fc.constantFrom(...PLACES.filter(({ offer, other }) => !offer && !other))),
);

const programsOf = (kinds: Kind[]) =>
  fc
    .tuple(fc.constantFrom(...kinds), fc.constantFrom(...PLACES), nested)
    .map(([kind, place, layers]) => programOf(kind, place, ...layers));

test("a literal in nested places", { timeout: TIMEOUT }, () => expectNoFaults(draw(programsOf(OWN_KINDS), 120)));

test.for(SCHEMA_KINDS)("a literal of $name in nested places", { timeout: TIMEOUT }, (kind) =>
  expectNoFaults(draw(programsOf([kind]), 6, 1000 * (1 + SCHEMA_KINDS.indexOf(kind)))),
);
