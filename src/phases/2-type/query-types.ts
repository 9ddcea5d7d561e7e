import { type CallExpression, type Expression, type Node, SyntaxKind } from "typescript/ast";
import type { Type } from "typescript/sync";
import { fitToHandlers, type HandlerKind } from "../../lib/define/handlers.ts";
import type { Literal } from "../../lib/define/literal.ts";
import { log } from "../../model/debug.ts";
import type { Definition } from "../../model/definition.ts";
import {
  candidatesFor,
  hasCandidates,
  mentionsDefinition,
  takesAsWritten,
  type TypedSite,
} from "../../model/expected-type.ts";
import { memo } from "../../model/memo.ts";
import { ProblemError } from "../../model/problem.ts";
import type { Site } from "../../model/site.ts";
import type { Span } from "../../model/span.ts";
import { firstExpression, isComposite } from "../../model/value.ts";
import { isAny, type TypeQueries } from "../../services/checker/type-queries.ts";
import type { ImportResolver } from "../../services/files/import-resolver.ts";
import { Call } from "./call.ts";
import type { TypeDescriber } from "./describe-type.ts";
import { typesFromHints } from "./follow-hints.ts";
import { type InferenceContext, inferTypes } from "./inference.ts";
import { UnresolvedTracer } from "./trace-unresolved.ts";
import type { Verdict, Verdicts } from "./verdict.ts";

/** What a round of questions is about. */
export interface RoundOptions {
  readonly queries: TypeQueries;
  readonly describer: TypeDescriber;
  readonly resolver: ImportResolver;
  readonly file: string;
  /** All of the file's sites. */
  readonly sites: readonly Site[];
  /** Where a span stands in the checker's text. Absent when that is the user's text. */
  readonly forward?: (span: Span) => Span;
  readonly hints: boolean;
  /** The sites are probes already, so the checker's answer is the last word. */
  readonly probing: boolean;
  /** The kinds that a definition handles. Undefined while that is not known. */
  readonly kindsOf: (definition: Definition) => readonly HandlerKind[] | undefined;
}

const PLAIN: Verdict = { is: "plain" };

/** One round of questions about one file, in one state of the program. */
export class QueryRound implements InferenceContext {
  readonly queries: TypeQueries;
  readonly #options: RoundOptions;
  readonly #calls = new Map<string, Call>();
  #arguments: Map<string, Site[]> | undefined;

  constructor(options: RoundOptions) {
    this.queries = options.queries;
    this.#options = options;
  }

  /** A verdict for each site, from its hint where that is sure, and else from its contextual type. */
  queryTypes(sites: readonly Site[]): Verdicts {
    const verdicts: Verdicts = new Map(sites.map((site) => [site, PLAIN]));
    const quick = this.#options.hints ? typesFromHints(this.queries, this.#options.file, sites) : undefined;
    const rest = sites.filter((site, index) => {
      const types = quick?.[index];
      const verdict = types && this.#judge(site, types);
      // Whether an array or a macro's result fits as written takes its own type, and so its node.
      // A `lit()` with no usable type is an error, which words that type as the checker does.
      const settled = verdict && (verdict.is === "plain" ? site.spelling !== "lit" : !needsOwnType(site));
      if (settled) verdicts.set(site, verdict);
      return !settled;
    });
    if (rest.length > 0) this.#askChecker(rest, verdicts);
    return verdicts;
  }

  /** What a macro's call should give: its type argument, or else what its place expects. */
  typesForCall(span: Span): Type[] {
    const { checker } = this.queries;
    const node = this.#nodes([span])[0] as CallExpression;
    const named = node.typeArguments?.[0];
    const type = named ? checker.getTypeFromTypeNode(named) : checker.getContextualType(node);
    if (type?.isErrorType())
      throw new ProblemError(
        "unresolved",
        "the type that this call should give does not resolve. Mend its import",
        span,
      );
    return [type ?? checker.getUnknownType()];
  }

  callsOf(site: Site): readonly Call[] {
    return site.place.calls.map(({ call }) => this.#calls.get(spanKey(call))!);
  }

  sitesIn(call: Call, index: number): readonly Site[] {
    if (!this.#arguments) {
      this.#arguments = new Map();
      for (const site of this.#options.sites) {
        const [argument] = site.place.calls;
        const known = argument && this.#calls.get(spanKey(argument.call));
        if (known && isAllConstant(site))
          memo(this.#arguments, `${known.node.pos} ${known.node.end} ${argument.index}`, () => []).push(site);
      }
    }
    return this.#arguments.get(`${call.node.pos} ${call.node.end} ${index}`) ?? [];
  }

  wants(site: Site, types: readonly Type[]): boolean {
    return this.#judge(site, types).is === "typed";
  }

  fate(site: Site, types: readonly Type[]): ReturnType<InferenceContext["fate"]> {
    const { value } = site;
    const expected = this.#options.describer.describe(types, value, true);
    if (expected.members.some((member) => takesAsWritten(member, value))) return "stays";
    const candidates = candidatesFor(value, expected);
    if (candidates.length === 0) return "mismatch";
    const handles = (definition: Definition): boolean => {
      const kinds = this.#options.kindsOf(definition);
      return !kinds || !!fitToHandlers(value as unknown as Literal, (kind) => kinds.includes(kind));
    };
    return candidates.filter(({ definitions }) => handles(definitions[0])).length > 0 ? "converts" : "refused";
  }

  #judge(site: Site, types: readonly Type[]): Verdict {
    if (types.length === 0) return PLAIN;
    // No site stands inside these, so their parts are overloaded here.
    const deep = site.spelling !== "bare";
    const { describer, probing } = this.#options;
    if (!deep && !probing && !types.some(describer.mayBeDefined))
      return log.type.enabled ? { is: "plain", expected: describer.describe(types, site.value, false) } : PLAIN;
    const expected = describer.describe(types, site.value, deep);
    const converts =
      deep && (site.spelling === "lit" || isComposite(site.value))
        ? mentionsDefinition(expected)
        : hasCandidates(site.value, expected);
    return converts ? { is: "typed", typed: { site, expected } } : { is: "plain", expected };
  }

  #nodes(spans: readonly Span[]): (Node | undefined)[] {
    const { file, forward } = this.#options;
    return this.queries.nodes(file, forward ? spans.map(forward) : spans).map(unwrap);
  }

  #askChecker(sites: readonly Site[], verdicts: Verdicts): void {
    const { queries } = this;
    const { checker } = queries;
    const callSpans = [
      ...new Map(sites.flatMap(({ place }) => place.calls.map(({ call }) => [spanKey(call), call]))).values(),
    ];
    const nodes = this.#nodes([...sites, ...callSpans]);
    if (nodes.includes(undefined)) throw new Error("the checker's text of this file is not the engine's");
    const callNodes = nodes.splice(sites.length) as Node[];
    const calleeTypes =
      callNodes.length > 0 ? checker.getTypeAtLocation(callNodes.map((node) => Call.calleeOf(node))) : [];
    for (const [index, span] of callSpans.entries())
      this.#calls.set(spanKey(span), new Call(queries, callNodes[index], calleeTypes[index]));
    this.#arguments = undefined;
    const contextual = queries.each([...sites.keys()], (index) => {
      const node = nodes[index] as CallExpression;
      const named = sites[index].spelling === "lit" && node.typeArguments;
      return named ? checker.getTypeAtLocation.gen(node) : checker.getContextualType.gen(node);
    });

    for (const [index, site] of sites.entries()) {
      const node = nodes[index]!;
      const type = contextual[index];
      const [call] = this.callsOf(site);
      const unresolved = this.#unresolvedAt(site, node, type, call);
      if (unresolved) {
        verdicts.set(site, unresolved);
        continue;
      }
      const direct = type ? [type] : [];
      const inferred = call?.open ? inferTypes(this, site, direct) : direct;
      const types = inferred === "probe" && this.#options.probing ? direct : inferred;
      let verdict = types === "probe" ? ({ is: "probe" } as const) : this.#judge(site, types);
      if (verdict.is === "typed" && needsOwnType(site))
        verdict = this.#unlessItFits(verdict.typed, node, types as Type[]);
      verdicts.set(site, verdict);
    }
  }

  #unlessItFits(typed: TypedSite, node: Node, types: readonly Type[]): Verdict {
    const { queries } = this;
    const own = queries.checker.getTypeAtLocation(node);
    const fitted = isAny(own)
      ? []
      : types.flatMap((type) => queries.members(type)).filter((member) => queries.assignable(own, member));
    if (fitted.length === 0) return { is: "typed", typed };
    const { site } = typed;
    // An object can fit the very type whose definition should check it.
    const onlyDefined = !site.declared && fitted.every((member) => this.wants(site, [member]));
    return onlyDefined ? { is: "typed", typed: { ...typed, optional: true } } : PLAIN;
  }

  #unresolvedAt(site: Site, node: Node, type: Type | undefined, call: Call | undefined): Verdict | undefined {
    const { queries } = this;
    const tracer = (): UnresolvedTracer => new UnresolvedTracer(queries, this.#options.resolver);
    if (type?.isErrorType() || call?.calleeType.isErrorType()) {
      const origins = call?.calleeType.isErrorType() ? [Call.calleeOf(call.node)] : this.#nodes(site.place.origins);
      const traced = origins.map(
        (origin) =>
          origin &&
          queries.once(`cause ${origin.pos} ${origin.end} ${this.#options.file}`, () => tracer().trace(origin)),
      );
      return { is: "unresolved", cause: traced.find(Boolean) };
    }
    if (type || node.parent.kind !== SyntaxKind.PropertyAssignment) return undefined;
    // A property that the type lacks may be one that it should have inherited.
    const holder = queries.once(`holder ${node.parent.parent.pos} ${this.#options.file}`, () =>
      queries.checker.getContextualType(node.parent.parent as Expression),
    );
    const cause = holder && queries.once(`heritage ${holder.id}`, () => tracer().heritage(holder));
    return cause ? { is: "unresolved", cause } : undefined;
  }
}

const spanKey = ({ start, end }: Span): string => `${start} ${end}`;
const needsOwnType = (site: Site): boolean => site.spelling !== "lit" && (!!site.declared || isComposite(site.value));
const isAllConstant = (site: Site): boolean => !isComposite(site.value) || !firstExpression(site.value);

/** An override in a virtual file takes in the key of a shorthand property and the braces of an attribute. */
function unwrap(node: Node | undefined): Node | undefined {
  if (node?.kind === SyntaxKind.PropertyAssignment) return (node as Node & { initializer: Node }).initializer;
  return node?.kind === SyntaxKind.JsxExpression ? (node as Node & { expression: Node }).expression : node;
}
