import { memo } from "../../model/memo.ts";
import { type Schema, type SchemaLibrary, type Structure, withStructure, wrapper } from "./schema.ts";
import { runStandard, type StandardResult, type StandardSchema } from "./standard.ts";

type Wrap = (ast: Ast) => Schema;

interface Link {
  readonly to: Ast;
  readonly transformation: { readonly _tag: string };
}

/** A node of Effect 3 or 4. Each tag has only some of these. */
interface Ast extends Readonly<Record<"from" | "to", Ast>> {
  readonly _tag: string;
  readonly annotations?: Readonly<Record<PropertyKey, unknown>>;
  readonly propertySignatures: readonly { readonly name: PropertyKey; readonly type: Ast }[];
  readonly indexSignatures: readonly { readonly parameter: Ast; readonly type: Ast }[];
  /** Effect 3 has each of these under `type`. */
  readonly elements: readonly (Ast & { readonly type?: Ast })[];
  readonly rest: Ast["elements"];
  readonly types: readonly Ast[];
  readonly typeParameters: readonly Ast[];
  /** The target of `suspend` in Effect 3, and in 4. */
  readonly f?: () => Ast;
  readonly thunk?: () => Ast;
  /** Effect 3's. */
  readonly transformation: {
    readonly _tag: string;
    readonly propertySignatureTransformations?: readonly { readonly to: PropertyKey }[];
  };
  /** Effect 4's transformations. The last is the first to decode. */
  readonly encoding?: readonly Link[];
}

/** The module `effect/Schema`. */
interface SchemaModule {
  readonly Unknown: { readonly ast: Ast };
  make(ast: Ast): unknown;
  decodeUnknownEither(schema: unknown, options: object): (input: unknown) => { right?: unknown; left?: Error };
  readonly standardSchemaV1?: (schema: unknown) => StandardSchema;
  readonly toStandardSchemaV1?: (schema: unknown) => StandardSchema;
}

/** What `Brand.refined` and its like give: Effect 3 has `either`, and Effect 4 `result`. */
interface BrandConstructor {
  is(input: unknown): boolean;
  readonly either?: (input: unknown) => { readonly left?: readonly { readonly message: string }[] };
  readonly result?: (input: unknown) => { readonly failure?: { readonly message: string } };
  readonly checks?: unknown;
}

const FALLBACK = Symbol.for("effect/annotation/DecodingFallback");
const SURROGATE = Symbol.for("effect/annotation/Surrogate");

const changed = (ast: Ast, changes: Partial<Ast>): Ast =>
  Object.assign(Object.create(Object.getPrototypeOf(ast)), ast, changes);

const wrappers = new WeakMap<Ast, Wrap>();

/** Effect has an adapter of its own from 3.13, whose issues have paths. */
function adapt({ decodeUnknownEither }: SchemaModule, schema: unknown): StandardSchema {
  const validate = (input: unknown): StandardResult => {
    const { left, right } = decodeUnknownEither(schema, { errors: "all" })(input);
    return left ? { issues: [{ message: left.message }] } : { value: right };
  };
  return { "~standard": { vendor: "effect", validate } };
}

function wrapperFor(module: SchemaModule): Wrap {
  const { make, Unknown, standardSchemaV1, toStandardSchemaV1 } = module;
  return memo(wrappers, Unknown.ast, () => {
    const toStandard = toStandardSchemaV1 ?? standardSchemaV1 ?? ((schema) => adapt(module, schema));
    const standards = new WeakMap<Ast, StandardSchema>();
    const wrap: Wrap = wrapper(
      (ast, input) =>
        runStandard(
          memo(standards, ast, () => toStandard(make(ast))),
          input,
        ),
      (ast) => conversionOf(ast, Unknown.ast, wrap) ?? structureOf(ast, wrap),
    );
    return wrap;
  });
}

/** The structure of a node that does more than describe data. A step runs alone with `unknown` on both its sides. */
function conversionOf(ast: Ast, unknown: Ast, wrap: Wrap): Structure | undefined {
  const step = (alone: Ast, is: "check" | "transform"): Schema => withStructure(wrap(alone), { is });
  if (ast.encoding) {
    const stepsOf = (link: Link): Schema[] =>
      link.transformation._tag === "Middleware"
        ? [withStructure(wrap(changed(unknown, { encoding: [link] })), { is: "fallback", inner: wrap(link.to) })]
        : [wrap(link.to), step(changed(unknown, { encoding: [{ ...link, to: unknown }] }), "transform")];
    const last = wrap(changed(ast, { encoding: undefined }));
    return { is: "pipe", steps: [...ast.encoding.toReversed().flatMap(stepsOf), last] };
  }
  if (ast.annotations?.[FALLBACK]) {
    const { [FALLBACK]: _, ...annotations } = ast.annotations;
    return { is: "fallback", inner: wrap(changed(ast, { annotations })) };
  }
  if (ast._tag === "Refinement")
    return { is: "pipe", steps: [wrap(ast.from), step(changed(ast, { from: unknown }), "check")] };
  if (ast._tag !== "Transformation") return undefined;
  const { from, to, transformation } = ast;
  const moved = transformation.propertySignatureTransformations?.map((each) => each.to);
  // A struct with a default: `from` decodes all fields that have none.
  if (moved && from.propertySignatures && to.propertySignatures) {
    const kept = from.propertySignatures.filter(({ name }) => !moved.includes(name));
    const propertySignatures = to.propertySignatures.map((own) => kept.find(({ name }) => name === own.name) ?? own);
    return structureOf(changed(from, { propertySignatures }), wrap);
  }
  const alone = step(changed(ast, { from: unknown, to: unknown }), "transform");
  return { is: "pipe", steps: [wrap(from), alone, wrap(to)] };
}

function structureOf(ast: Ast, wrap: Wrap): Structure {
  switch (ast._tag) {
    case "TypeLiteral":
    case "Objects": {
      const fields = new Map(ast.propertySignatures.map(({ name, type }) => [String(name), wrap(type)]));
      // Among several index signatures, only a key could tell which one holds.
      const only = ast.indexSignatures.length === 1 ? ast.indexSignatures[0] : undefined;
      return { is: "object", fields, key: only && wrap(only.parameter), rest: only && wrap(only.type) };
    }
    case "TupleType":
    case "Arrays": {
      const [items, [rest, ...tail]] = [ast.elements, ast.rest].map((list) =>
        list.map((each) => wrap(each.type ?? each)),
      );
      return { is: "list", items, rest, tail };
    }
    case "Union":
      return { is: "union", options: ast.types.map(wrap) };
    case "Suspend":
      return { is: "wrapper", inner: wrap((ast.thunk ?? ast.f)!()) };
    case "Declaration": {
      const parameters = ast.typeParameters.map(wrap);
      const isClass = ast.annotations?.[SURROGATE] ?? ast.annotations?.["~constructor"];
      return isClass && parameters.length === 1
        ? { is: "wrapper", inner: parameters[0] }
        : { is: "collection", parameters };
    }
  }
  return { is: "leaf", type: /^(String|Number|BigInt|Boolean)(?:Keyword)?$/.exec(ast._tag)?.[1].toLowerCase() };
}

const wrapBrand = wrapper<BrandConstructor>(
  ({ either, result }, value) => {
    const errors = either ? either(value).left : [result!(value).failure ?? []].flat();
    return errors?.length ? { issues: errors.map(({ message }) => ({ message, path: [] })) } : { value };
  },
  // Nothing else tells Effect 3's `nominal` from `refined`.
  ({ either, is, checks }) => ({ is: (either ? /=>\s*true$/.test(String(is)) : !checks) ? "nominal" : "leaf" }),
);

/** Effect 3 and 4: `Schema`, and the constructors of `Brand`. A schema is only data, which the library has to run. */
export const effect: SchemaLibrary = {
  packages: ["effect"],
  types: [{ marks: ["ast", "Encoded"], keys: { input: ["Encoded"], output: ["Type"] } }, { marks: ["option", "is"] }],
  open(value, load) {
    if ("is" in value && ("either" in value || "result" in value)) return wrapBrand(value as BrandConstructor);
    const { ast } = value as { ast?: Ast };
    return ast?._tag ? load("effect/Schema").then((module) => wrapperFor(module as SchemaModule)(ast)) : undefined;
  },
};
