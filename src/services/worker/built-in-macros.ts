import { cbor } from "../../lib/macros/cbor.ts";
import type { MacroSpecification } from "../../lib/macros/define-macro.ts";
import { concat, stringify } from "../../lib/macros/text.ts";
import { typeofLiteral } from "../../lib/macros/typeof-literal.ts";
import type { Declaration } from "../../model/definition.ts";
import { OWN_DIST } from "../../model/paths.ts";
import type { LoadedDefinition } from "./loaded-definition.ts";

const MACROS = new Map<string, unknown>(Object.entries({ cbor, concat, stringify, typeofLiteral }));
const FILE = `${OWN_DIST}/macros.js`;

/**
 * This package's own macro, if it runs no code but ours. Such a macro cannot hang, so it needs no worker, and sending
 * it there would cost several times what it does.
 */
export function builtInMacro({ file, name }: Declaration, id: number): LoadedDefinition | undefined {
  const macro = file === FILE && (MACROS.get(name) as { "~macro": MacroSpecification } | undefined)?.["~macro"];
  if (!macro) return undefined;
  return {
    unit: { id, name, exportName: name, holder: false },
    traits: { kinds: [], macro: true, expressions: !!macro.expressions, typed: false },
    builtIn: { id, name, value: undefined, macro, has: () => false },
    intoRef: () => ({ via: "definition", from: { file, name }, key: "~macro" }),
    results: new Map(),
  };
}
