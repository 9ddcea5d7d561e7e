import type { Node } from "oxc-parser";
import type { Problem } from "../../model/problem.ts";
import { spanOf } from "../../model/span.ts";
import { type EffectFinder, stateOfName } from "../syntax/effects.ts";
import { initializerOf } from "../syntax/module.ts";
import { nameOf, withoutCasts } from "../syntax/nodes.ts";
import type { Binding } from "../syntax/scopes.ts";
import { statementsOf } from "../syntax/top-level-statements.ts";
import type { Slice } from "./render-slice.ts";

/** Why a slice may reject in the audit what it takes in the program. */
export function doubtsAbout(slice: Slice, effects: EffectFinder, hasGlobal: (name: string) => boolean): Problem[] {
  const { module, names, statements } = slice;
  const doubt = (node: Node, why: string): Problem => ({
    ...spanOf(node),
    file: module.file,
    code: "unchecked-constant",
    message: `its validator ${why}`,
  });
  const probes = [...statements]
    .filter(({ globals }) => ![...globals].every(hasGlobal))
    .flatMap(({ references }) => references)
    .filter((use) => !module.references.get(use) && !hasGlobal(nameOf(use)!) && isProbe(use));
  const variables = [...names].flatMap((name) => module.topLevel.get(name) ?? []).filter(isMutable);
  const others = variables.length > 0 ? statementsOf(module).filter((each) => !statements.has(each)) : [];
  // A function that only calls the validator, which fills its own cache, changes nothing that matters.
  const isChanged = ({ name }: Binding): boolean =>
    others.some((statement) => effects.of(module, statement, true).changes.has(stateOfName(module.file, name)));
  return [
    ...probes.map((use) => doubt(use, `looks for ${nameOf(use)}, which Node lacks`)),
    ...variables.filter(isChanged).map(({ node, name }) => doubt(node, `rests on ${name}, which the program changes`)),
  ];
}

/** A schema is not, though its methods have names like `merge`. */
function isMutable(binding: Binding): boolean {
  const value = initializerOf(binding);
  return binding.kind === "variable" || (!!value && /^(?:New|Array|Object)Expression$/.test(withoutCasts(value).type));
}

/** Whether a function goes on without a global that it lacks, and so gives a verdict in place of an error. */
function isProbe(use: Node): boolean {
  let survives = use.parent!.type === "UnaryExpression" && use.parent!.operator === "typeof";
  for (let outer = use.parent; outer; outer = outer.parent) {
    if (/Function/.test(outer.type)) return survives;
    survives ||= outer.type === "TryStatement" && !!outer.handler;
  }
  return false;
}
