import { type CallExpression, type Expression, type Node, SyntaxKind } from "typescript/ast";
import type { Type } from "typescript/sync";
import { hasCandidates, type OwnType } from "../../model/expected-type.ts";
import { isComposite, partsOf, type Value } from "../../model/value.ts";
import { isBrandedPrimitive } from "../../services/checker/type-structure.ts";
import { OVERRIDE_PREFIX } from "../../services/checker/virtual-files.ts";
import type { Verdicts } from "./verdict.ts";
import type { View } from "./view.ts";

// A library's constant or a macro's result may be declared with a brand. It then holds a finished value, and
// converting that again would turn 125 cents into 12500.

/** Takes the sites that are finished values out of the typed ones, and notes such parts in the others. */
export function findFinishedValues(view: View, verdicts: Verdicts): void {
  for (const [site, verdict] of verdicts) {
    if (verdict.is !== "typed") continue;
    const finished: OwnType[] = [];
    for (const part of partsOf(site.value)) {
      const brand = part.declaredAt && brandIn(view, part);
      if (brand)
        finished.push({
          start: part.start,
          end: part.end,
          finished: true,
          expected: view.describer.describe([brand], part, true),
        });
    }
    const outdated = [...partsOf(site.value)].find((part) => isConvertedElsewhere(view, part));
    if (finished.length === 0 && !outdated) continue;
    const isWhole = !isComposite(site.value) && site.spelling !== "lit";
    const reason = `it is made of ${outdated ? "a converted value" : `a ${finished[0].expected.name}`}`;
    if (isWhole) verdicts.set(site, { is: "plain", reason, final: true });
    else verdicts.set(site, { ...verdict, typed: { ...verdict.typed, finished, outdated } });
  }
}

/** Whether a value is made of a member to which a `satisfies` gives a type with a definition. */
function isConvertedElsewhere(view: View, value: Value): boolean {
  const { queries, describer } = view;
  return !!value.declaredAt?.some(({ file, placed, ...span }) => {
    const [node] = placed && queries.files.has(file) ? view.nodes([span], file) : [];
    const expected = node && queries.checker.getContextualType(node as Expression);
    return !!expected && hasCandidates(value, describer.describe([expected], value, false));
  });
}

function brandIn(view: View, { declaredAt = [] }: Value): Type | undefined {
  const { queries } = view;
  const types = declaredAt.flatMap(({ file, placed, ...span }) => {
    const [node] = !placed && queries.files.has(file) ? view.nodes([span], file) : [];
    return node ? queries.checker.getTypeAtLocation(withoutOverride(node)) : [];
  });
  const isBranded = (type: Type): boolean =>
    queries.members(type).some((member) => {
      const element = queries.element(member);
      return element ? isBranded(element) : isBrandedPrimitive(queries, member);
    });
  return types.find(isBranded);
}

function withoutOverride(node: Node): Node {
  const call = node.kind === SyntaxKind.CallExpression ? (node as CallExpression) : undefined;
  return call?.expression.getText().startsWith(OVERRIDE_PREFIX) ? call.arguments[0] : node;
}
