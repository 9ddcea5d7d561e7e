import { SyntaxKind } from "typescript/ast";
import type { Type } from "typescript/sync";
import type { Definition } from "../../model/definition.ts";
import { isInstalled, isLibrary } from "../../model/paths.ts";
import type { Span } from "../../model/span.ts";
import type { Checker } from "../../services/checker/index.ts";
import { isAny, type TypeQueries } from "../../services/checker/type-queries.ts";
import { SCHEMA_TYPES } from "../../support/schemas/index.ts";
import type { Condition } from "./site.ts";

/** What checks a brand. Of several definitions for one `brand` of a type, one must take the value. */
export interface Validators {
  readonly definitions: readonly Definition[];
  /** For a generic definition. Undefined where one is no literal type. */
  readonly typeArguments: readonly unknown[];
}

function ask<T>(checker: Checker, file: string, question: (queries: TypeQueries) => T): T | undefined {
  const { config, covered } = checker.owningConfig(file);
  return covered ? checker.guarded(() => question(checker.programs.queries(config!))) : undefined;
}

function typeAt(queries: TypeQueries, file: string, span: Span): Type | undefined {
  const [node] = queries.nodes(file, [span]);
  return node && queries.checker.getTypeAtLocation(node);
}

/** Whether a condition holds, in the program of the audited file. Undefined where the types do not tell. */
export function holds(checker: Checker, audited: string, condition: Condition): boolean | undefined {
  const { file, members = [] } = condition;
  return ask(checker, audited, (queries) => {
    if (condition.is === "platform method") {
      const declarations = queries.checker.getSymbolAtPosition(file, condition.start)?.declarations;
      return declarations?.length ? declarations.some(({ path }) => isLibrary(path) || isTemporal(path)) : undefined;
    }
    const whole = typeAt(queries, file, condition);
    const type = members.reduce((holder, name) => holder && queries.property(holder, name), whole);
    if (!type || isAny(type)) return undefined;
    const has = (mark: string): boolean => !!queries.checker.getPropertyOfType(type, mark);
    return SCHEMA_TYPES.some(({ marks }) => marks.every(has));
  });
}

const isTemporal = (file: string): boolean => isInstalled(file) && /temporal-(?:polyfill|spec)|js-temporal/.test(file);

/** What checks the type of a cast, or why nothing does. Undefined for a type that is no brand. */
export function validatorsOf(checker: Checker, file: string, cast: Span): Validators | string | undefined {
  return ask(checker, file, (queries) => {
    // The innermost node that ends there is the type, unless the span takes in the value too.
    const [node] = queries.nodes(file, [cast]);
    if (node?.kind !== SyntaxKind.AsExpression && node?.kind !== SyntaxKind.TypeAssertionExpression) return undefined;
    const type = queries.checker.getTypeAtLocation(node);
    const members = queries.present(type);
    if (!members.every((member) => member.isIntersectionType())) return undefined;
    const index = checker.definitions(queries);
    const match = index.find(members.length === 1 ? members[0] : type);
    if (match) {
      const typeArguments = match.definitions[0].generic ? match.typeArguments : [];
      return { ...match, typeArguments: typeArguments.map((each) => (each.isLiteralType() ? each.value : undefined)) };
    }
    const found = index.schemas.among(members, () => false);
    if (found.members.length !== 1 || found.rest.length > 0) return found.unchecked?.[0];
    const { definitions } = found.members[0];
    const isBest = ({ schema }: Definition): boolean =>
      definitions.every((other) => other.schema!.brand !== schema!.brand || other.schema!.rank >= schema!.rank);
    return { definitions: definitions.filter(isBest), typeArguments: [] };
  });
}
