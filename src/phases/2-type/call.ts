import { type CallExpression, type Expression, type Node, SyntaxKind } from "typescript/ast";
import { type Signature, SignatureFlags, type Type } from "typescript/sync";
import { isAny, isGeneric, type TypeQueries } from "../../services/checker/type-queries.ts";

/** A call, `new`, tagged template or JSX element, with the checker's answers about it, each asked when needed. */
export class Call {
  readonly node: Node;
  readonly calleeType: Type;
  readonly signatures: readonly Signature[];
  /** Undefined where the arguments are not a plain list. */
  readonly args: readonly Expression[] | undefined;
  readonly #queries: TypeQueries;
  #resolved: Signature | undefined;
  #argumentTypes: readonly Type[] | undefined;

  static calleeOf(node: Node): Node {
    const { tag, tagName, expression } = node as Node & Partial<Record<"tag" | "tagName" | "expression", Node>>;
    return (tag ?? tagName ?? expression)!;
  }

  /** Asks about the callees together. */
  static all(queries: TypeQueries, nodes: readonly Node[]): Call[] {
    const types = queries.checker.getTypeAtLocation(nodes.map(Call.calleeOf));
    queries.learnSignatures(types.map((type, index) => [type, isConstruct(nodes[index])]));
    return nodes.map((node, index) => new Call(queries, node, types[index]));
  }

  constructor(queries: TypeQueries, node: Node, calleeType: Type) {
    this.#queries = queries;
    this.node = node;
    // To the checker the `a` of `<a>` is a name that resolves to nothing.
    const intrinsic =
      "tagName" in node && node.tagName !== undefined && /^[a-z][^.]*$/.test(Call.calleeOf(node).getText());
    if (intrinsic) calleeType = queries.once("any", () => queries.checker.getAnyType());
    this.calleeType = calleeType;
    const construct = isConstruct(node);
    const own = isAny(calleeType) ? [] : queries.signatures(calleeType, construct);
    const listed = node.kind === SyntaxKind.CallExpression || node.kind === SyntaxKind.NewExpression;
    // A JSX tag may be a class.
    this.signatures = own.length > 0 || listed || isAny(calleeType) ? own : queries.signatures(calleeType, true);
    const args = listed ? [...((node as CallExpression).arguments ?? [])] : undefined;
    this.args = args?.some(({ kind }) => kind === SyntaxKind.SpreadElement) ? undefined : args;
  }

  /** Whether a literal among the arguments can sway which parameter types apply. */
  get open(): boolean {
    const explicit = (this.node as CallExpression).typeArguments !== undefined;
    return this.signatures.length > 1 || (this.signatures.some(isGeneric) && !explicit);
  }

  /** Whether it names only some of its type arguments. While it fails, the checker does not work out the others. */
  get takesDefaults(): boolean {
    const given = (this.node as CallExpression).typeArguments?.length;
    return !!given && this.signatures.some(({ typeParameters }) => (typeParameters?.length ?? 0) > given);
  }

  /** The type arguments that it names. */
  get typeArguments(): Type[] {
    const nodes = [...((this.node as CallExpression).typeArguments ?? [])];
    return nodes.map((node) => this.#queries.checker.getTypeFromTypeNode(node));
  }

  get resolved(): Signature {
    return (this.#resolved ??= this.#queries.checker.getResolvedSignature(this.node));
  }

  /** The overload that the checker chose, before its type arguments were filled in. */
  get declared(): Signature | undefined {
    // Identity would not do: an optional call resolves to a copy, and `[{}].map` has a new type each time it is asked.
    const { declaration, flags } = this.resolved as unknown as Pick<Signature, "declaration"> & { flags: number };
    if (flags & SignatureFlags.IsSignatureCandidateForOverloadFailure) return undefined;
    return this.signatures.find(
      (own) => own.declaration?.index === declaration?.index && own.declaration?.path === declaration?.path,
    );
  }

  /** For an open call, its only signature or the chosen overload. */
  get openSignature(): Signature | undefined {
    if (!this.open) return undefined;
    return this.signatures.length === 1 ? this.signatures[0] : this.declared;
  }

  get argumentTypes(): readonly Type[] {
    return (this.#argumentTypes ??= this.args?.length ? this.#queries.checker.getTypeAtLocation(this.args) : []);
  }

  /** The chosen overload's place among the others, which is the same in every state of the program. */
  get overload(): number {
    return this.signatures.length > 1 ? this.signatures.indexOf(this.declared!) : 0;
  }

  /** Whether some overload surely takes the arguments as they stand. */
  get accepted(): boolean {
    const queries = this.#queries;
    const fits = (type: Type, index: number): boolean =>
      queries.assignable(type, queries.parameter(this.resolved, index));
    return !!this.declared && !!this.args && this.argumentTypes.every(fits);
  }

  takesArgumentCount(signature: Signature): boolean {
    const count = this.args?.length;
    if (count === undefined) return true;
    if (count > signature.parameters.length) return signature.hasRestParameter;
    const next = signature.getParameters()[count];
    if (!next || (signature.hasRestParameter && count === signature.parameters.length - 1)) return true;
    const declaration = next.valueDeclaration?.resolve();
    return (
      declaration?.kind !== SyntaxKind.Parameter || this.#queries.checker.isOptionalParameter(declaration as never)
    );
  }
}

const isConstruct = (node: Node): boolean =>
  node.kind === SyntaxKind.NewExpression || Call.calleeOf(node).kind === SyntaxKind.SuperKeyword;
