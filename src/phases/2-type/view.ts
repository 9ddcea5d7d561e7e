import type { Expression, Node } from "typescript/ast";
import { SyntaxKind } from "typescript/ast";
import { DiagnosticCategory, type Type } from "typescript/sync";
import type { HandlerKind } from "../../lib/define/handlers.ts";
import type { Definition } from "../../model/definition.ts";
import { isUnknownName, isUnresolvedImport } from "../../model/error-codes.ts";
import { countWhile, keyOfSpan, type Span } from "../../model/span.ts";
import type { Overrides, TypeOverride } from "../../model/type-override.ts";
import type { DefinitionIndex } from "../../services/checker/definition-index.ts";
import type { Checker } from "../../services/checker/index.ts";
import type { TypeQueries } from "../../services/checker/type-queries.ts";
import type { VirtualFiles } from "../../services/checker/virtual-files.ts";
import type { CompileContext } from "../../services/compile-context.ts";
import { Call } from "./call.ts";
import { TypeDescriber } from "./describe-type.ts";

/** One file in the program of its config. */
export interface Subject {
  readonly checker: Checker;
  readonly context: CompileContext;
  readonly file: string;
  readonly config: string;
  /** Set when the config does not cover the file. */
  readonly adopt: string | undefined;
  /** The conversions in other files that change the types which those export. */
  readonly imported: Overrides;
  /** Whether an override at a span could change a type which the file exports. */
  readonly mayExport: (span: Span) => boolean;
  /** Whether a span is that of a site. */
  readonly isLiteral: (span: Span) => boolean;
  /** The kinds that a definition handles. Undefined while that is not known. */
  readonly kindsOf: (definition: Definition) => readonly HandlerKind[] | undefined;
}

/** One of TypeScript's errors, at its place in the user's text. */
export interface TypeError extends Span {
  readonly code: number;
}

/** What has been asked about one file in one state of a program, by span. */
interface Answers {
  readonly nodes: Map<string, Node>;
  readonly expected: Map<string, Type | undefined>;
  readonly own: Map<string, Type>;
  readonly calls: Map<string, Call>;
}

/** The checker's answers about a file that has some overrides. Every span is one of the user's text. */
export class View {
  readonly subject: Subject;
  readonly queries: TypeQueries;
  readonly overrides: readonly TypeOverride[];
  readonly #exported: readonly TypeOverride[];
  readonly #virtual: VirtualFiles;
  readonly #answers: Answers;

  /**
   * A view and its types are good only while `use` runs. `exported` are those of the overrides that change a type which
   * the file exports. Without it, the overrides are only being tried.
   */
  static open<T>(
    subject: Subject,
    overrides: readonly TypeOverride[],
    use: (view: View) => T,
    exported?: readonly TypeOverride[],
  ): T {
    return View.#open(subject, overrides, use, exported ?? overrides.filter(subject.mayExport), !exported);
  }

  static #open<T>(
    subject: Subject,
    overrides: readonly TypeOverride[],
    use: (view: View) => T,
    exported: readonly TypeOverride[],
    trial: boolean,
  ): T {
    const { checker, file, config, adopt, imported } = subject;
    checker.programs.queries(config, adopt);
    return checker.copies.use({ config, file, overrides, exported, imported, trial }, (queries, virtual) => {
      const result = use(new View(subject, queries, overrides, exported, virtual));
      if (queries.peek<DefinitionIndex>("definitions")?.schemas.searched) checker.withSchemas.add(config);
      return result;
    });
  }

  private constructor(
    subject: Subject,
    queries: TypeQueries,
    overrides: readonly TypeOverride[],
    exported: readonly TypeOverride[],
    virtual: VirtualFiles,
  ) {
    this.subject = subject;
    this.queries = queries;
    this.overrides = overrides;
    this.#exported = exported;
    this.#virtual = virtual;
    this.#answers = queries.once(`view ${subject.file}`, () => ({
      nodes: new Map(),
      expected: new Map(),
      own: new Map(),
      calls: new Map(),
    }));
  }

  /** Runs `use` on a view that has more overrides. One of them replaces any that its literal has here. */
  with<T>(more: readonly TypeOverride[], use: (view: View) => T): T {
    if (more.length === 0) return use(this);
    const identity = (each: TypeOverride): string => `${keyOfSpan(each)} ${"before" in each ? each.before : ""}`;
    const all = new Map([...this.overrides, ...more].map((each) => [identity(each), each]));
    const exported = [...this.#exported, ...more.filter(this.subject.mayExport)];
    return View.#open(this.subject, [...all.values()], use, exported, true);
  }

  get definitions(): DefinitionIndex {
    return this.subject.checker.definitions(this.queries, this.#virtual);
  }

  get describer(): TypeDescriber {
    return this.queries.once("describer", () => new TypeDescriber(this.queries, this.definitions));
  }

  /** Whether the file's offsets are the user's. */
  get isUnshifted(): boolean {
    return this.overrides.length === 0;
  }

  nodes(spans: readonly Span[], file: string = this.subject.file): Node[] {
    const find = (wanted: readonly Span[]): Node[] =>
      this.queries
        .nodes(
          file,
          wanted.map((span) => this.#virtual.forward(file, span)),
        )
        .map(unwrap);
    return file === this.subject.file ? fill(this.#answers.nodes, spans, find) : find(spans);
  }

  /** What TypeScript expects at each of some expressions. */
  expectedAt(spans: readonly Span[]): (Type | undefined)[] {
    const { queries } = this;
    return fill(this.#answers.expected, spans, (fresh) =>
      this.#learnt(
        queries.each(this.nodes(fresh), (node) => queries.checker.getContextualType.gen(node as Expression)),
      ),
    );
  }

  /** The type that each of some expressions has. */
  typesAt(spans: readonly Span[]): Type[] {
    return fill(this.#answers.own, spans, (fresh) =>
      this.#learnt(this.queries.checker.getTypeAtLocation(this.nodes(fresh))),
    );
  }

  #learnt<T extends readonly (Type | undefined)[]>(types: T): T {
    this.queries.learnTypes(types);
    return types;
  }

  calls(spans: readonly Span[]): Call[] {
    return fill(this.#answers.calls, spans, (fresh) => Call.all(this.queries, this.nodes(fresh)));
  }

  get #allErrors(): readonly TypeError[] {
    const { file } = this.subject;
    const back = (offset: number): number | undefined => this.#virtual.back(file, offset);
    this.queries.checked.add(file);
    return this.queries.once(`errors ${file}`, () =>
      this.queries.program
        .getSemanticDiagnostics(file)
        .filter(({ category, reportsUnnecessary }) => category === DiagnosticCategory.Error && !reportsUnnecessary)
        .flatMap(({ code, pos, end }) =>
          back(pos) === undefined ? [] : { code, start: back(pos)!, end: back(end) ?? back(pos)! },
        )
        .sort((a, b) => a.start - b.start),
    );
  }

  /** The file's errors that a literal's type could cause or cure, in source order. */
  get errors(): readonly TypeError[] {
    const counts = ({ code, start, end }: TypeError): boolean => start < end && !isAboutNames(code);
    return this.queries.once(`type errors ${this.subject.file}`, () => this.#allErrors.filter(counts));
  }

  /** How many of them start in a span. */
  errorsIn({ start, end }: Span): number {
    const before = (offset: number): number => countWhile(this.errors, (error) => error.start < offset);
    return before(end) - before(start);
  }

  /** Whether TypeScript objects to the text that an override has put before a span. */
  hasErrorBefore({ start }: Span): boolean {
    return this.#allErrors.some((error) => error.start === start && error.end === start);
  }
}

/** An import or a name that is missing, or a parameter with no annotation. */
const isAboutNames = (code: number): boolean =>
  isUnresolvedImport(`TS${code}`) || isUnknownName(`TS${code}`) || code === 7006 || code === 7031;

/** The answer for each span, of which those that are not known yet are asked for together. */
function fill<T>(known: Map<string, T>, spans: readonly Span[], ask: (fresh: readonly Span[]) => readonly T[]): T[] {
  const fresh = [
    ...new Map(spans.filter((span) => !known.has(keyOfSpan(span))).map((span) => [keyOfSpan(span), span])).values(),
  ];
  if (fresh.length > 0) ask(fresh).forEach((answer, index) => known.set(keyOfSpan(fresh[index]), answer));
  return spans.map((span) => known.get(keyOfSpan(span))!);
}

/** An override takes in the key of a shorthand property and the braces of an attribute. */
function unwrap(node: Node | undefined): Node {
  if (!node) throw new Error("the checker's text of this file is not the engine's");
  if (node.kind === SyntaxKind.PropertyAssignment) return (node as Node & { initializer: Node }).initializer;
  return node.kind === SyntaxKind.JsxExpression ? (node as Node & { expression: Node }).expression : node;
}
