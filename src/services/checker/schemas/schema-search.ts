import type { Type } from "typescript/sync";
import { type Declaration, declarationKey } from "../../../model/definition.ts";
import type { ConstantIndex, Shift } from "../constant-index.ts";
import type { TypeQueries } from "../type-queries.ts";
import { type Branded, brandedAmong, isSameOrNarrower, mayBeBranded } from "./brands.ts";
import { findSchemas, type FoundSchema } from "./find-schemas.ts";
import { OutputGraph } from "./output-graph.ts";
import { schemaFiles } from "./schema-files.ts";
import type { TreeNode, TypeTracer, WrittenType } from "./written-type.ts";

/** A type alias for a branded type, perhaps with `null` or `undefined`. */
interface Alias {
  readonly file: string;
  readonly name: string;
  readonly branded: Branded;
  written(): WrittenType;
}

/** Every schema of a program and every alias of a brand, both found by their types. */
export class SchemaSearch {
  /** The schemas whose output is branded throughout, but for `null` and `undefined`. */
  readonly wholes: readonly { readonly schema: FoundSchema; readonly brands: readonly Branded[] }[];
  readonly #queries: TypeQueries;
  readonly #aliases: readonly Alias[];
  readonly #constants: ConstantIndex;
  readonly #findAll: () => readonly FoundSchema[];
  #schemas: readonly FoundSchema[] | undefined;
  #graph: OutputGraph | undefined;

  /** A conversion makes no schema and no brand, so a copy of a program asks only about those of its `original`. */
  constructor(
    queries: TypeQueries,
    constants: ConstantIndex,
    shift: Shift,
    tracer: TypeTracer,
    original?: SchemaSearch,
  ) {
    this.#queries = queries;
    this.#constants = constants;
    const filesOf = (only?: readonly Declaration[]): string[] =>
      only ? [...new Set(only.map(({ file }) => file))] : schemaFiles(constants, constants.sources(queries));
    const keysOf = (only?: readonly Declaration[]): Set<string> | undefined =>
      only && new Set(only.map(declarationKey));
    const find = (among?: readonly FoundSchema[]): FoundSchema[] => {
      const only = among?.map(({ value }) => value);
      return findSchemas(queries, constants.typedValues(queries, filesOf(only), shift, keysOf(only)));
    };
    this.#findAll = () => find(original?.schemas);
    this.wholes = (original ? find(original.wholes.map(({ schema }) => schema)) : this.schemas)
      .map((schema) => ({ schema, brands: this.#brandsOf(schema.output) }))
      .filter(({ brands }) => brands.length > 0);
    const known = original && original.#aliases;
    const aliases = constants.typedAliases(queries, filesOf(known), shift, keysOf(known));
    this.#aliases = aliases.flatMap(({ file, name, position, type }) => {
      const brands = this.#brandsOf(type);
      const start = shift(file, position);
      const trace = (): WrittenType => {
        const [node] = queries.nodes(file, [{ start, end: start + name.length }]);
        return tracer.trace([(node as TreeNode | undefined)?.parent.type]);
      };
      const written = (): WrittenType => queries.once(`alias ${start} ${file}`, trace);
      return brands.length === 1 ? [{ file, name, branded: brands[0], written }] : [];
    });
  }

  get schemas(): readonly FoundSchema[] {
    return (this.#schemas ??= this.#findAll());
  }

  /** Made on first use, as most brands have a schema of their own. */
  get graph(): OutputGraph {
    this.#constants.partsMatter = true;
    return (this.#graph ??= new OutputGraph(
      this.#queries,
      this.schemas.map(({ output }) => output),
    ));
  }

  /** Each brand with the schemas that give it, as a whole or, once that has mattered, in part. */
  get fingerprint(): string {
    if (!this.#constants.partsMatter) {
      const line = ({ value, members }: FoundSchema): string => `${value.file} ${value.name} ${members}`;
      return this.wholes.map(({ schema, brands }) => `${line(schema)} ${brands.map(({ tags }) => tags)}`).join("\n");
    }
    const lines = [...this.graph.brands].flatMap(([type, brands]) => {
      const reaching = this.graph.reaching([type]);
      const tags = brands.map((branded) => branded.tags).join();
      return this.schemas
        .filter(({ output }) => reaching.has(output))
        .map(({ value, members, output }) => `${value.file} ${value.name} ${members} ${output === type} ${tags}`);
    });
    return [...new Set(lines)].sort().join("\n");
  }

  aliasesOf(branded: Branded): Alias[] {
    const queries = this.#queries;
    return this.#aliases.filter(
      (alias) => isSameOrNarrower(queries, branded, alias.branded) && isSameOrNarrower(queries, alias.branded, branded),
    );
  }

  #brandsOf(type: Type): Branded[] {
    const members = this.#queries.present(type);
    const brands = members.every(mayBeBranded) ? brandedAmong(this.#queries, members) : [];
    return brands.flatMap(({ types }) => types).length === members.length ? brands : [];
  }
}
