import { type CallExpression, type Expression, type Node, SyntaxKind } from "typescript/ast";
import type { Type } from "typescript/sync";
import { fitToHandlers, type HandlerKind } from "../../define/handlers.ts";
import type { Literal } from "../../define/literal.ts";
import { Refusal } from "../diagnostics.ts";
import type { Specifiers } from "../filter/specifiers.ts";
import { candidatesFor, firstExpression, hasCandidates, mentionsDefinition, takesAsWritten } from "../matching.ts";
import { memo } from "../memo.ts";
import type { Definition, Site, Span, TypedSite } from "../model.ts";
import { Call } from "./calls.ts";
import type { Describer } from "./describe.ts";
import { infer, type Surroundings } from "./inference.ts";
import { LossTracer } from "./lost.ts";
import { shortcuts } from "./shortcuts.ts";
import type { Verdict } from "./verdicts.ts";
import { isAny, type View } from "./view.ts";

export interface PassOptions {
  readonly view: View;
  readonly describer: Describer;
  readonly specifiers: Specifiers;
  readonly file: string;
  /** All of the file's sites. */
  readonly sites: readonly Site[];
  /** Where a span stands in the view's text. Absent when that is the user's text. */
  readonly forward?: (span: Span) => Span;
  readonly shortcuts: boolean;
  /** The sites are probes already, so the checker's answer is the last word. */
  readonly probing: boolean;
  /** The kinds that a definition handles. Undefined while that is not known. */
  readonly kindsOf: (definition: Definition) => readonly HandlerKind[] | undefined;
}

const PLAIN: Verdict = { is: "plain" };

/** One round of questions about one file, in one state of the program. */
export class Pass implements Surroundings {
  readonly view: View;
  readonly #options: PassOptions;
  readonly #calls = new Map<string, Call>();
  #arguments: Map<string, Site[]> | undefined;

  constructor(options: PassOptions) {
    this.view = options.view;
    this.#options = options;
  }

  run(sites: readonly Site[]): Map<Site, Verdict> {
    const verdicts = new Map<Site, Verdict>();
    const quick = this.#options.shortcuts ? shortcuts(this.view, this.#options.file, sites) : undefined;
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
    const { checker } = this.view;
    const node = this.#nodes([span])[0] as CallExpression;
    const named = node.typeArguments?.[0];
    const type = named ? checker.getTypeFromTypeNode(named) : checker.getContextualType(node);
    if (type?.isErrorType())
      throw new Refusal("unresolved", "the type that this call should give does not resolve. Mend its import", span);
    return [type ?? checker.getUnknownType()];
  }

  callsOf(site: Site): readonly Call[] {
    return site.place.calls.map(({ call }) => this.#calls.get(keyOf(call))!);
  }

  sitesIn(call: Call, index: number): readonly Site[] {
    if (!this.#arguments) {
      this.#arguments = new Map();
      for (const site of this.#options.sites) {
        const [argument] = site.place.calls;
        const known = argument && this.#calls.get(keyOf(argument.call));
        if (known && isConstant(site))
          memo(this.#arguments, `${known.node.pos} ${known.node.end} ${argument.index}`, () => []).push(site);
      }
    }
    return this.#arguments.get(`${call.node.pos} ${call.node.end} ${index}`) ?? [];
  }

  wants(site: Site, types: readonly Type[]): boolean {
    return this.#judge(site, types).is === "typed";
  }

  fate(site: Site, types: readonly Type[]): ReturnType<Surroundings["fate"]> {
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
    if (!deep && !probing && !types.some(describer.mayBeDefined)) return PLAIN;
    const expected = describer.describe(types, site.value, deep);
    const converts =
      deep && (site.spelling === "lit" || isComposite(site))
        ? mentionsDefinition(expected)
        : hasCandidates(site.value, expected);
    return converts ? { is: "typed", typed: { site, expected } } : { is: "plain", expected };
  }

  #nodes(spans: readonly Span[]): (Node | undefined)[] {
    const { file, forward } = this.#options;
    return this.view.nodes(file, forward ? spans.map(forward) : spans).map(unwrap);
  }

  #askChecker(sites: readonly Site[], verdicts: Map<Site, Verdict>): void {
    const { view } = this;
    const { checker } = view;
    const callSpans = [
      ...new Map(sites.flatMap(({ place }) => place.calls.map(({ call }) => [keyOf(call), call]))).values(),
    ];
    const nodes = this.#nodes([...sites, ...callSpans]);
    if (nodes.includes(undefined)) throw new Error("the checker's text of this file is not the engine's");
    const callNodes = nodes.splice(sites.length) as Node[];
    const calleeTypes =
      callNodes.length > 0 ? checker.getTypeAtLocation(callNodes.map((node) => Call.calleeOf(node))) : [];
    for (const [index, span] of callSpans.entries())
      this.#calls.set(keyOf(span), new Call(view, callNodes[index], calleeTypes[index]));
    this.#arguments = undefined;
    const contextual = view.each([...sites.keys()], (index) => {
      const node = nodes[index] as CallExpression;
      const named = sites[index].spelling === "lit" && node.typeArguments;
      return named ? checker.getTypeAtLocation.gen(node) : checker.getContextualType.gen(node);
    });

    for (const [index, site] of sites.entries()) {
      const node = nodes[index]!;
      const type = contextual[index];
      const [call] = this.callsOf(site);
      const loss = this.#lossAt(site, node, type, call);
      if (loss) {
        verdicts.set(site, loss);
        continue;
      }
      const direct = type ? [type] : [];
      const inferred = call?.open ? infer(this, site, direct) : direct;
      const types = inferred === "probe" && this.#options.probing ? direct : inferred;
      let verdict = types === "probe" ? ({ is: "probe" } as const) : this.#judge(site, types);
      if (verdict.is === "typed" && needsOwnType(site))
        verdict = this.#unlessItFits(verdict.typed, node, types as Type[]);
      verdicts.set(site, verdict);
    }
  }

  #unlessItFits(typed: TypedSite, node: Node, types: readonly Type[]): Verdict {
    const { view } = this;
    const own = view.checker.getTypeAtLocation(node);
    const fitted = isAny(own)
      ? []
      : types.flatMap((type) => view.members(type)).filter((member) => view.assignable(own, member));
    if (fitted.length === 0) return { is: "typed", typed };
    const { site } = typed;
    // An object can fit the very type whose definition should check it.
    const onlyDefined = !site.declared && fitted.every((member) => this.wants(site, [member]));
    return onlyDefined ? { is: "typed", typed: { ...typed, optional: true } } : PLAIN;
  }

  #lossAt(site: Site, node: Node, type: Type | undefined, call: Call | undefined): Verdict | undefined {
    const { view } = this;
    const tracer = (): LossTracer => new LossTracer(view, this.#options.specifiers);
    if (type?.isErrorType() || call?.calleeType.isErrorType()) {
      const origins = call?.calleeType.isErrorType() ? [Call.calleeOf(call.node)] : this.#nodes(site.place.origins);
      const traced = origins.map(
        (origin) =>
          origin && view.once(`loss ${origin.pos} ${origin.end} ${this.#options.file}`, () => tracer().trace(origin)),
      );
      return { is: "murky", loss: traced.find(Boolean) };
    }
    if (type || node.parent.kind !== SyntaxKind.PropertyAssignment) return undefined;
    // A property that the type lacks may be one that it should have inherited.
    const holder = view.once(`holder ${node.parent.parent.pos} ${this.#options.file}`, () =>
      view.checker.getContextualType(node.parent.parent as Expression),
    );
    const loss = holder && view.once(`heritage ${holder.id}`, () => tracer().heritage(holder));
    return loss ? { is: "murky", loss } : undefined;
  }
}

const keyOf = ({ start, end }: Span): string => `${start} ${end}`;
const isComposite = ({ value }: Site): boolean => value.kind === "array" || value.kind === "object";
const needsOwnType = (site: Site): boolean => site.spelling !== "lit" && (!!site.declared || isComposite(site));
const isConstant = (site: Site): boolean => !isComposite(site) || !firstExpression(site.value);

/** A wrap in a shadow takes in the key of a shorthand property and the braces of an attribute. */
function unwrap(node: Node | undefined): Node | undefined {
  if (node?.kind === SyntaxKind.PropertyAssignment) return (node as Node & { initializer: Node }).initializer;
  return node?.kind === SyntaxKind.JsxExpression ? (node as Node & { expression: Node }).expression : node;
}
