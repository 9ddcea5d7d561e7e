import type { Node } from "typescript/ast";
import {
  type API,
  type APIRequestGenerator,
  type Checker,
  type IndexInfo,
  type Program,
  type Project,
  type Signature,
  SignatureKind,
  type Type,
  TypeFlags,
} from "typescript/sync";
import { memo } from "../../model/memo.ts";
import type { Site } from "../../model/site.ts";
import type { Span } from "../../model/span.ts";

/** Yields each request for the checker, and is given its answer. Undefined stands for a turn with no request. */
export type Questions = Generator<unknown, void, unknown>;

const NULLISH = TypeFlags.Undefined | TypeFlags.Null | TypeFlags.Void;

/** One state of one program. Types mean nothing outside it, so it also holds the answers that it has given. */
export class TypeQueries {
  readonly checker: Checker;
  readonly program: Program;
  /** The type of each site's hint, where they were asked for ahead. */
  readonly hintTypes: WeakMap<readonly Site[], readonly (Type | undefined)[]> = new WeakMap();
  /** The files whose errors have been asked for. */
  readonly checked: Set<string> = new Set();
  /** For a copy in which some files have other text, the state that it is a copy of. */
  readonly original: TypeQueries | undefined;
  readonly #api: API;
  readonly #signatures = [new Map<Type, readonly Signature[]>(), new Map<Type, readonly Signature[]>()];
  readonly #parameters = new Map<Signature, Type[]>();
  readonly #learnt = new Set<Type>();
  readonly #learning = new Set<Type>();
  readonly #answers = new Map<string, unknown>();
  #files: ReadonlySet<string> | undefined;

  constructor(api: API, project: Project, original?: TypeQueries) {
    this.original = original;
    this.#api = api;
    this.checker = project.checker;
    this.program = project.program;
  }

  get files(): ReadonlySet<string> {
    return (this.#files ??= new Set(this.program.getSourceFileNames()));
  }

  /** Asks a question once. */
  once<T>(question: string, ask: () => T): T {
    return memo(this.#answers, question, ask) as T;
  }

  /** The answer to a question, if it has been asked. */
  peek<T>(question: string): T | undefined {
    return this.#answers.get(question) as T | undefined;
  }

  /** Asks about many things in one round trip. */
  each<T, R>(items: readonly T[], ask: (item: T) => APIRequestGenerator<R>): R[] {
    let answers: R[] = [];
    for (let start = 0; start < items.length; start += 5000) {
      answers = answers.concat(this.#api.batch(...items.slice(start, start + 5000).map(ask)) as R[]);
    }
    return answers;
  }

  /** A union's members. `NoInfer<T>` counts as `T`. */
  members(type: Type): readonly Type[] {
    if (!type.isUnionType() && !type.isSubstitutionType()) return [type];
    return this.once(`members ${type.id}`, () =>
      (type.isUnionType() ? type.getTypes() : [type.getBaseType()]).flatMap((member) => this.members(member)),
    );
  }

  /** The members that are neither `null` nor `undefined`. */
  present(type: Type): readonly Type[] {
    return this.members(type).filter((member) => !(member.flags & NULLISH));
  }

  /** Asks in a few round trips what `members`, `parts` and a search for definitions would ask of each of some types. */
  learnTypes(types: readonly (Type | undefined)[]): void {
    const learnt = this.#learnt;
    const isNew = (type: Type | undefined): type is Type => !!type && !learnt.has(type) && !!learnt.add(type);
    for (let fresh = types.filter(isNew); fresh.length > 0;) {
      const composite = fresh.filter(
        (type) => type.isUnionType() || type.isIntersectionType() || type.isTypeReference(),
      );
      const inner = this.each(composite, function* (type): APIRequestGenerator<readonly Type[]> {
        if (!type.isTypeReference()) return yield* type.getTypes.gen();
        yield* type.getTarget.gen();
        return [];
      });
      fresh = inner.flat().filter(isNew);
    }
  }

  /** The same for the signatures of some callees. */
  learnSignatures(callees: readonly (readonly [type: Type, construct: boolean])[]): void {
    const { checker } = this;
    const fresh = callees.filter(
      ([type, construct]) => !type.isUnionType() && !isAny(type) && !this.#signatures[Number(construct)].has(type),
    );
    const found = this.each(fresh, ([type, construct]) =>
      checker.getSignaturesOfType.gen(type, construct ? SignatureKind.Construct : SignatureKind.Call),
    );
    fresh.forEach(([type, construct], index) => this.#signatures[Number(construct)].set(type, found[index]));
  }

  /** The same for the type arguments of some types, and for theirs in turn. */
  learnTypeArguments(types: readonly Type[], depth: number): void {
    if (depth === 0 || types.length === 0) return;
    const all = new Set(types.flatMap((type) => this.members(type)).flatMap((member) => this.parts(member)));
    const fresh = [...all].flatMap((type) =>
      type.isTypeReference() && !this.#answers.has(`arguments ${type.id}`) ? type : [],
    );
    const found = this.each(fresh, (type) => this.checker.getTypeArguments.gen(type));
    fresh.forEach((type, index) => this.#answers.set(`arguments ${type.id}`, found[index]));
    this.learnTypes(found.flat());
    this.learnTypeArguments(found.flat(), depth - 1);
  }

  /** The same for some properties. */
  learnProperties(wanted: readonly (readonly [type: Type, name: string])[]): void {
    const keyOf = ([type, name]: (typeof wanted)[number]): string => `property ${type.id} ${name}`;
    const fresh = [...new Map(wanted.map((each) => [keyOf(each), each]))].filter(([key]) => !this.#answers.has(key));
    const found = this.each(fresh, ([, [type, name]]) => this.checker.getTypeOfPropertyOfType.gen(type, name));
    fresh.forEach(([key], index) => this.#answers.set(key, found[index]));
  }

  /** The index signatures of some types, asked for in one round trip. */
  indexes(types: readonly Type[]): (readonly IndexInfo[])[] {
    const fresh = [...new Set(types)].filter((type) => !this.#answers.has(`indexes ${type.id}`));
    const answers = this.each(fresh, (type) => type.getIndexInfos.gen());
    fresh.forEach((type, index) => this.#answers.set(`indexes ${type.id}`, answers[index]));
    return types.map((type) => this.#answers.get(`indexes ${type.id}`) as readonly IndexInfo[]);
  }

  parts(type: Type): readonly Type[] {
    return type.isIntersectionType() ? this.once(`members ${type.id}`, () => type.getTypes()) : [type];
  }

  property(type: Type, name: string): Type | undefined {
    return this.once(`property ${type.id} ${name}`, () => this.checker.getTypeOfPropertyOfType(type, name));
  }

  typeArguments(type: Type): readonly Type[] {
    return type.isTypeReference() ? this.once(`arguments ${type.id}`, () => this.checker.getTypeArguments(type)) : [];
  }

  /** The element type of a `T[]` or a `readonly T[]`. */
  element(type: Type): Type | undefined {
    if (!type.isTypeReference()) return undefined;
    return this.once(`element ${type.id}`, () =>
      this.checker.isArrayType(type) ? this.typeArguments(type)[0] : undefined,
    );
  }

  signatures(type: Type, construct: boolean): readonly Signature[] {
    return memo(this.#signatures[Number(construct)], type, () => {
      const callable = type.isUnionType() ? this.checker.getNonNullableType(type) : type;
      return this.checker.getSignaturesOfType(callable, construct ? SignatureKind.Construct : SignatureKind.Call);
    });
  }

  parameter(signature: Signature, index: number): Type {
    return (memo(this.#parameters, signature, () => [])[index] ??= this.checker.getParameterType(signature, index));
  }

  /** Whether `signatures` and `parameter` can answer for an argument without asking. */
  knowsParameter(callee: Type, construct: boolean, index: number): boolean {
    const signatures = this.#signatures[Number(construct)].get(callee);
    return !!signatures && signatures.every((signature) => this.#parameters.get(signature)?.[index]);
  }

  /** Finds that out as a part of a batch. The callee is no union. */
  *learnParameter(callee: Type, construct: boolean, index: number): Questions {
    // The files of a batch often call the same functions, and one of them asks for all.
    while (this.#learning.has(callee)) yield undefined;
    this.#learning.add(callee);
    try {
      yield* this.#learn(callee, construct, index) as Questions;
    } finally {
      this.#learning.delete(callee);
    }
  }

  *#learn(callee: Type, construct: boolean, index: number): APIRequestGenerator<void> {
    const { checker } = this;
    const known = this.#signatures[Number(construct)];
    const kind = construct ? SignatureKind.Construct : SignatureKind.Call;
    if (!known.has(callee)) known.set(callee, yield* checker.getSignaturesOfType.gen(callee, kind));
    for (const signature of known.get(callee)!)
      memo(this.#parameters, signature, () => [])[index] ??= yield* checker.getParameterType.gen(signature, index);
  }

  /** Whether a type is a generic class, interface or alias with its parameters still open. */
  hasParameters(type: Type): boolean {
    return this.once(`open ${type.id}`, () => {
      const own = type.isTypeReference() && type.getTarget() === type ? type.getTarget().getTypeParameters() : [];
      const parts = [
        ...own,
        ...type.getAliasTypeArguments(),
        ...(type.isTypeReference() && type.getTarget() !== type ? this.typeArguments(type) : []),
      ];
      return parts.some((part) => part.isTypeParameter());
    });
  }

  assignable(source: Type, target: Type): boolean {
    return (
      source === target ||
      this.once(`fits ${source.id} ${target.id}`, () => this.checker.isTypeAssignableTo(source, target))
    );
  }

  name(type: Type): string {
    return this.once(`name ${type.id}`, () => this.checker.typeToString(type));
  }

  /** For each span, the innermost node that ends where it ends and holds all of it. Fetches the file's tree. */
  nodes(file: string, spans: readonly Span[]): (Node | undefined)[] {
    const found: (Node | undefined)[] = Array.from({ length: spans.length });
    const order = spans.map((_, index) => index).sort((a, b) => spans[a].start - spans[b].start);
    const visit = (node: Node, inside: readonly number[]): void => {
      for (const index of inside) if (spans[index].end === node.end) found[index] = node;
      let next = 0;
      node.forEachChild((child) => {
        const { pos, end } = child;
        const within: number[] = [];
        for (; next < inside.length && spans[inside[next]].start < end; next++) {
          const span = spans[inside[next]];
          if (pos <= span.start && span.end <= end) within.push(inside[next]);
        }
        if (within.length > 0) visit(child, within);
        return next === inside.length;
      });
    };
    const source = this.program.getSourceFile(file);
    if (source) visit(source, order);
    return found;
  }
}

/** Whether a type is `any`, `unknown` or the error type. */
export const isAny = (type: Type): boolean => !!(type.flags & (TypeFlags.Any | TypeFlags.Unknown));
/** Whether a signature has type parameters. */
export const isGeneric = (signature: Signature): boolean => !!signature.typeParameters?.length;
