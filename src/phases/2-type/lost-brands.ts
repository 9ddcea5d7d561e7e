import type { Problem } from "../../model/problem.ts";
import { contains, spanOf } from "../../model/span.ts";
import type { Verdicts } from "./verdict.ts";
import type { View } from "./view.ts";
import { writtenAt } from "./written-at.ts";

/** A warning for each array whose type is inferred from a schema that has lost its brand, and so does not check it. */
export function lostBrandWarnings(view: View, verdicts: Verdicts): Problem[] {
  const { schemas } = view.definitions;
  const arrays = [...verdicts].flatMap(([site, { is }]) => (is === "plain" && site.value.kind === "array" ? site : []));
  if (arrays.length === 0 || schemas.lostBrands.length === 0) return [];
  const nodes = view.nodes(arrays);
  const warnings = arrays.flatMap((site, index): Problem[] => {
    const { values } = writtenAt(view.queries, schemas.tracer, nodes[index]).written;
    const lost = schemas.lostBrands.find(({ file, name, members }) =>
      values.some(
        (value) => value.file === file && value.name === name && members.every((key, at) => value.members[at] === key),
      ),
    );
    if (!lost) return [];
    const name = [lost.name, ...lost.members].join(".");
    const message = `${name} does not check this, as readonly() drops the brand from an array's type. Write .readonly().brand()`;
    return [{ ...spanOf(site), code: "lost-brand", message }];
  });
  return warnings.filter((each) => !warnings.some((outer) => outer !== each && contains(outer, each)));
}
