import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";

export const REPO = path.resolve(import.meta.dirname, "../..");

const PACKAGES = ["vite", "esbuild", "webpack", "esbuild-loader", "unplugin-macros", "zod", "valibot", "cbor-x"];

export const TSCONFIG = JSON.stringify({
  compilerOptions: {
    strict: true,
    target: "es2022",
    module: "preserve",
    lib: ["es2022", "dom"],
    types: [],
    allowImportingTsExtensions: true,
    skipLibCheck: true,
    noEmit: true,
  },
  include: ["src"],
});

const roots = [];
process.on("exit", () => {
  if (!process.env.KEEP) for (const root of roots) rmSync(root, { recursive: true, force: true });
});

/** Writes a project into a temporary folder, which goes when the process ends unless KEEP is set. */
export function writeProject(files) {
  const root = realpathSync(mkdtempSync(path.join(tmpdir(), "literals-bench-")));
  const all = { "package.json": '{ "type": "module" }', "tsconfig.json": TSCONFIG, ...files };
  for (const [name, text] of Object.entries(all)) {
    mkdirSync(path.dirname(path.join(root, name)), { recursive: true });
    writeFileSync(path.join(root, name), text);
  }
  mkdirSync(path.join(root, "node_modules"), { recursive: true });
  const link = (name, target) => symlinkSync(target, path.join(root, "node_modules", name), "junction");
  link("unplugin-literals", REPO);
  for (const name of PACKAGES) link(name, path.join(REPO, "node_modules", name));
  roots.push(root);
  return root;
}

const CHECK = `if (value < 1 || value > 4294967295) throw new RangeError("an ID is 1 to 4294967295");`;

export const DEFINITION = `import { type Brand, defineLiteral } from "unplugin-literals";
export type Id = Brand<number, "Id">;
export const Id = defineLiteral<Id>({
  integer({ value }) {
    ${CHECK}
    return Number(value);
  },
});
`;

const PEER = `export type Id = number & { readonly brand: "Id" };
export function id(value: number): Id {
  ${CHECK}
  return value as Id;
}
`;

/** How each variant writes a checked value, what its modules start with, and where `Id` comes from. */
const VARIANTS = {
  plain: { header: "", checked: (value) => `${value} as Id`, id: PEER },
  bare: { header: '"use literals";\n', checked: String, id: DEFINITION },
  peer: {
    header: 'import { id } from "../../id.ts" with { type: "macro" };\n',
    checked: (value) => `id(${value})`,
    id: PEER,
  },
  macro: {
    header: 'import { concat } from "unplugin-literals/macros";\n',
    checked: (value) => `concat("id-", ${value})`,
    id: "export type Id = string;\n",
  },
};

const MODEL = `import type { Id } from "./id.ts";
export interface Order {
  id: Id;
  buyer: Id;
  seller: Id;
  item: Id;
  depot: Id;
  quantity: number;
  note: string;
  paid: boolean;
}
export class Ledger {
  readonly lines: unknown[] = [];
  constructor(readonly name: string, readonly size: number) {}
  post(id: Id, amount: number): void {
    this.lines.push([id, amount]);
  }
}
`;

export const modulePath = (index) => `modules/${Math.floor(index / 50)}/m${index}.ts`;

const five = (make) => Array.from({ length: 5 }, (_, index) => make(index));

/** 20 checked literals, five in each kind of place, among about 30 ordinary ones. `edition` changes the checked values. */
export function moduleText(variant, index, edition = 0) {
  const { header, checked } = VARIANTS[variant];
  let count = 0;
  const next = () => checked(1000 + index * 20 + count++ + edition * 1_000_000);
  return `${header}import type { Id } from "../../id.ts";
import { Ledger, type Order } from "../../model.ts";

${five((n) => `const id${n}: Id = ${next()};`).join("\n")}

const order: Order = {
  id: ${next()},
  buyer: ${next()},
  seller: ${next()},
  item: ${next()},
  depot: ${next()},
  quantity: ${index % 97},
  note: "order ${index}",
  paid: ${index % 2 === 0},
};

const related: Id[] = [${five(next).join(", ")}];

const ledger = new Ledger("ledger ${index}", ${index + 16});
${five((n) => `ledger.post(${next()}, ${index + n}.5);`).join("\n")}

const retries = ${index % 7};
const delay: number = ${index + 250};
const weights = [1, 2, ${index}, 5, 8];
const style = { width: ${index + 320}, unit: "px", bold: false };

function price(count: number, rate = 1.2): number {
  if (count > 100) return 0;
  return Math.max(count * rate, ${index % 13}) + 2;
}

weights.push(13);
const label = order.note.padEnd(24, ".").slice(0, 20);

export default [id0, id1, id2, id3, id4, order, related, ledger, retries, delay, weights, style, price(3), label];
`;
}

/** A project of `size` modules. With `opted`, only that many are written in the variant, and the rest with casts. */
export function workload(variant, size = 1000, opted = size) {
  const files = { "src/id.ts": VARIANTS[variant].id, "src/model.ts": MODEL };
  const indexes = Array.from({ length: size }, (_, index) => index);
  for (const index of indexes)
    files[`src/${modulePath(index)}`] = moduleText(index % (size / opted) === 0 ? variant : "plain", index);
  files["src/main.ts"] = [
    ...indexes.map((index) => `import m${index} from "./${modulePath(index)}";`),
    `console.log(JSON.stringify([${indexes.map((index) => `m${index}`).join(", ")}]));`,
  ].join("\n");
  return writeProject(files);
}
