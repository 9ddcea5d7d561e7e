import { expect } from "vitest";
import { IMPORT_HELPERS } from "./helpers.ts";
import { IMPORT_TYPES, type Kind, OWN_KINDS, SCHEMA_KINDS } from "./kinds.ts";
import { type Passage, PASSAGES } from "./passages.ts";
import { type Place, PLACES } from "./places.ts";
import { expressionOf, fill } from "./support.ts";

/** A hole for a literal of some kind, in a place and in what is nested there, outermost first. */
export interface Program {
  name: string;
  kind: Kind;
  place: Place;
  nested: (Place | Passage)[];
}

/**
 * What a program's hole is filled with. `plain` is the good literal with no directive. The last two are for stock
 * TypeScript, and prove that the place has the type.
 */
export type Filling = "good" | "bad" | "plain" | "variable" | "primitive";

/** Stands before the text at which a bad literal's error is due. */
export const MARK = "/*!*/";

const isPassage = (layer: Place | Passage) => "open" in layer;

/** Makes a program, and names it. */
export function programOf(kind: Kind, place: Place, ...nested: (Place | Passage)[]): Program {
  return { name: `${kind.name} in ${[place, ...nested].map(({ name }) => name).join(" > ")}`, kind, place, nested };
}

/** The program that a report names. */
export function programNamed(name: string): Program {
  const [, kind, path] = /^(.*?) in (.*)$/.exec(name)!;
  const find = <T extends { name: string }>(all: readonly T[], wanted: string) =>
    all.find((each) => each.name === wanted) ?? expect.fail(`nothing is named ${wanted}`);
  const [place, ...nested] = path.split(" > ");
  const layers = nested.map((each) => find([...PASSAGES, ...PLACES], each));
  return programOf(find([...OWN_KINDS, ...SCHEMA_KINDS], kind), find(PLACES, place), ...layers);
}

/** Whether a bad literal is only offered the type. */
export const isOffer = ({ place, nested }: Program) => !!place.offer && nested.every(isPassage);

/** Whether the literal is on the right of a `??` in its place. */
export const hasFallback = ({ nested }: Program) =>
  nested.some((layer) => isPassage(layer) && layer.code.includes("??"));

const grouped = (type: string) => (/[|&]|=>|^readonly/.test(type) ? `(${type})` : type);

/** A program as a line that exports the function `p<index>`, and the line that it needs in the other file. */
function linesOf({ kind, place, nested }: Program, filling: Filling, index: number) {
  const bad = kind.bad.includes("|") ? kind.bad.replace("|", MARK) : MARK + kind.bad;
  const isControl = filling === "variable" || filling === "primitive";
  let code = { good: kind.good, plain: kind.good, bad, variable: kind.given, primitive: `(null! as ${kind.plain})` }[
    filling
  ];
  let seed = isControl ? kind.given : kind.good;
  let words = { T: grouped(kind.type), given: kind.given, OTHER: `other${index}` };
  let open = "V";
  let givens = "";
  for (const [depth, layer] of nested.toReversed().entries()) {
    const around = (hole: string) => expressionOf(fill(layer.code, { ...words, SEED: seed, $: hole }));
    code = around(code);
    if (!isPassage(layer)) continue;
    const [given, type] = [`given${index}_${depth}`, fill(layer.type, words)];
    givens += `const ${given} = id<${type}>(${around(words.given)}); `;
    seed = around(seed);
    open = fill(open, { V: layer.open });
    words = { ...words, T: grouped(type), given };
  }
  const whole = expressionOf(fill(place.code, { ...words, SEED: seed, $: code }));
  const end = isControl ? `const proof: ${words.T} = made;` : `return [${fill(open, { V: "made" })}];`;
  const other = place.other && fill(place.other, { ...words, $: seed });
  const givensFor = (text: string) => (/\bgiven\d/.test(text) ? givens : "");
  return {
    main: `export async function p${index}() { ${givensFor(whole)}const made = ${whole}; ${end} }`,
    other: other ? `${givensFor(other)}export const other${index} = ${other};` : "",
  };
}

/** The files for some programs. Each program is one line, and the first is on line 2. */
export function filesOf(name: string, programs: readonly Program[], filling: Filling): Record<string, string> {
  const lines = programs.map((program, index) => linesOf(program, filling, index));
  const schemas = new Set(programs.flatMap(({ kind }) => (kind.module === "types.ts" ? [] : kind.module.slice(0, -3))));
  const head = [
    filling === "good" || filling === "bad" ? '"use literals";' : "",
    IMPORT_TYPES,
    IMPORT_HELPERS,
    ...[...schemas].map((type) => `import { type ${type}, given${type} } from "./${type}.ts";`),
  ].join(" ");
  const others = lines.flatMap(({ other }, index) => (other ? `other${index}` : []));
  const importOthers = others.length > 0 ? ` import { ${others} } from "./${name}-other.tsx";` : "";
  return {
    [`${name}.tsx`]: [head + importOthers, ...lines.map(({ main }) => main)].join("\n"),
    ...(importOthers && { [`${name}-other.tsx`]: [head, ...lines.map(({ other }) => other)].join("\n") }),
  };
}
