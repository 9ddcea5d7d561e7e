import { extname } from "node:path";
import type { Type } from "typescript/sync";
import type { Anchor, Lineage, Proviso, Site } from "../model.ts";
import { directoryOf } from "../paths.ts";
import { isAny, isGeneric, type View } from "./view.ts";

type Types = readonly (Type | undefined)[];

/** What the files of one folder and format have learnt for each other, by the key of a lineage. */
interface Lore {
  readonly types: Map<string, Type>;
  /** How often a key with provisos has come up. */
  readonly sightings: Map<string, number>;
}

const newLore = (): Lore => ({ types: new Map(), sightings: new Map() });

/** Asks about each anchor of a file once, and about none whose key another file has had answered. */
export class Question {
  readonly positions: number[] = [];
  readonly #view: View;
  readonly #lore: Lore;
  readonly #indexes = new Map<string | number, number>();
  /** For each site, its anchor's type or the index of its position. */
  readonly #answers: (Type | number | undefined)[];
  /** The answers that other files may use. */
  readonly #shared: { readonly lineage: Lineage; readonly index: number }[] = [];

  constructor(view: View, file: string, sites: readonly Site[]) {
    this.#view = view;
    // The extension decides the module format, and with it which of a package's types an import gets.
    this.#lore = view.once(`imports ${directoryOf(file)} ${extname(file)}`, newLore);
    // Neighbours often share their anchor, as the elements of an array do.
    let last = -1;
    let answer: Type | number;
    this.#answers = sites.map(({ place: { anchor } }) => {
      if (typeof anchor !== "object") return undefined;
      if (anchor.position !== last)
        answer = (anchor.shared && this.#lore.types.get(anchor.shared.key)) ?? this.#add(anchor);
      last = anchor.position;
      return answer;
    });
  }

  /** From the types at the positions, the type of each site's anchor. */
  bySite(types: Types): Types {
    const holds = ({ position, must }: Proviso): boolean => meets(this.#view, types[this.#indexOf(position)], must);
    this.#shared.forEach(({ lineage: { key, provisos }, index }) => {
      const type = types[index];
      // A type that is lost or circular can be one file's own fault.
      if (type && !isAny(type) && provisos.every(holds)) this.#lore.types.set(key, type);
    });
    return this.#answers.map((each) => (typeof each === "number" ? types[each] : each));
  }

  #add({ position, shared }: Exclude<Anchor, "plain">): number {
    const key = shared?.provisos.length === 0 ? shared.key : position;
    if (this.#indexes.has(key)) return this.#indexes.get(key)!;
    const index = this.#indexOf(position, key);
    if (shared && (key !== position || this.#isWorthProving(shared))) {
      shared.provisos.forEach((proviso) => this.#indexOf(proviso.position));
      this.#shared.push({ lineage: shared, index });
    }
    return index;
  }

  /** Provisos cost questions of their own, and most keys come up only once. */
  #isWorthProving({ key }: Lineage): boolean {
    const { sightings } = this.#lore;
    return sightings.set(key, (sightings.get(key) ?? 0) + 1).get(key) === 2;
  }

  #indexOf(position: number, key: string | number = position): number {
    if (!this.#indexes.has(key)) this.#indexes.set(key, this.positions.push(position) - 1);
    return this.#indexes.get(key)!;
  }
}

function meets(view: View, type: Type | undefined, must: Proviso["must"]): boolean {
  if (!type || isAny(type) || type.isUnionType()) return false;
  if (must === "not be a union") return true;
  const signatures = view.signatures(type, must === "construct");
  return signatures.length === 1 && !isGeneric(signatures[0]);
}
