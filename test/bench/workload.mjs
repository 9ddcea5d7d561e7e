import { JSX_PASSAGES, LIBRARY, PASSAGES } from "./passages.mjs";
import { writeProject } from "./project.mjs";

export const MODULES = Number(process.env.MODULES ?? 1000);
const SEED = Number(process.env.SEED ?? 1);

/** An ID gains a check digit, so a bundle shows any literal that was left as written. */
const finished = (value) => value * 10 + (value % 9);

const CHECK = `if (value < 1 || value > 4294967295) throw new RangeError("an ID is 1 to 4294967295");`;

const DEFINITION = `import { type Brand, defineLiteral } from "unplugin-literals";
export type Id = Brand<number, "Id">;
export const Id = defineLiteral<Id>({
  integer({ value }) {
    ${CHECK}
    return Number(value * 10n + (value % 9n));
  },
});
`;

const PEER = `export type Id = number & { readonly brand: "Id" };
export function toId(value: number): Id {
  ${CHECK}
  return (value * 10 + (value % 9)) as Id;
}
`;

/** How each variant writes a checked value, what its modules start with, and where `Id` comes from. */
const VARIANTS = {
  plain: { header: "", checked: (value) => `${finished(value)} as Id`, id: PEER },
  bare: { header: '"use literals";\n', checked: String, id: DEFINITION },
  peer: {
    header: 'import { toId } from "../../id.ts" with { type: "macro" };\n',
    checked: (value) => `toId(${value})`,
    id: PEER,
  },
  macro: {
    header: 'import { concat } from "unplugin-literals/macros";\n',
    checked: (value) => `concat("id-", ${finished(value)})`,
    id: "export type Id = string;\n",
  },
};

const WORDS = ["draft", "north", "invoice", "parcel", "refund", "weekly", "archive", "basket", "urgent", "spare"];

/** Whole numbers below a limit, by Park and Miller's generator. They are the same for a module in each variant. */
function randomFor(index) {
  let state = ((SEED * 7919 + index + 1) * 104_729) % 2_147_483_647;
  return (limit) => (state = (state * 48_271) % 2_147_483_647) % limit;
}

const hasJsx = (index) => index % 4 === 3;

export const modulePath = (index) => `modules/${Math.floor(index / 50)}/m${index}.${hasJsx(index) ? "tsx" : "ts"}`;

const firstId = (index, edition) => 1000 + index * 50 + edition * 1_000_000;

/** The first checked value that a module holds once it is converted. */
export const firstValue = (index, edition) => finished(firstId(index, edition));

/** Passages at random, until there are 18 checked literals or a few more. `edition` changes the checked values. */
export function moduleText(variant, index, edition = 0) {
  const { header, checked } = VARIANTS[variant];
  const below = randomFor(index);
  let count = 0;
  const parts = {
    id: () => checked(firstId(index, edition) + count++),
    int: () => 1 + below(80),
    word: () => `"${WORDS[below(WORDS.length)]}"`,
    some: (make) => Array.from({ length: 2 + below(3) }, make).join(", "),
  };
  const own = `export const describe = (id: Id = ${parts.id()}) => ({ id, module: ${index}, tags: [${parts.word()}] });`;
  // Modules import earlier ones, whose types are inferred.
  const others = [...new Set(Array.from({ length: index && below(3) }, () => below(index)))];
  const values = ["describe()", ...others.map((other) => `describe${other}(${parts.id()})`)];
  const choices = hasJsx(index) ? [...PASSAGES, ...JSX_PASSAGES, ...JSX_PASSAGES] : PASSAGES;
  const passages = [];
  while (count < 18) {
    const name = `part${passages.length}`;
    const from = hasJsx(index) && passages.length === 0 ? JSX_PASSAGES : choices;
    passages.push(from[below(from.length)]({ name, ...parts }));
    values.push(name);
  }
  const imports = [
    'import type { Id } from "../../id.ts";',
    'import { find, firstOr, groupBy, type Order, type Result, retry, Store } from "../../model.ts";',
    ...(hasJsx(index) ? ['import { h, Link, Select } from "../../view.ts";'] : []),
    ...others.map((other) => `import { describe as describe${other} } from "../../${modulePath(other)}";`),
  ];
  return `${header}${[imports.join("\n"), own, ...passages, `export default [${values.join(", ")}];`].join("\n\n")}\n`;
}

/** A project of `size` modules, whose src/main.ts prints the values of all. */
export function workload(variant, size = MODULES) {
  const files = { "src/id.ts": VARIANTS[variant].id, ...LIBRARY };
  const indexes = Array.from({ length: size }, (_, index) => index);
  for (const index of indexes) files[`src/${modulePath(index)}`] = moduleText(variant, index);
  files["src/main.ts"] = [
    ...indexes.map((index) => `import m${index} from "./${modulePath(index)}";`),
    `const all: unknown[] = [${indexes.map((index) => `m${index}`).join(", ")}];`,
    "console.log(JSON.stringify(all));",
  ].join("\n");
  return writeProject(files);
}
