import type { MacroSpecification } from "../../macros/define-macro.ts";
import { cbor, concat, stringify, typeofLiteral } from "../../macros/index.ts";
import type { Declaration } from "../model.ts";
import { OWN_DIST } from "../paths.ts";

const MACROS = new Map<string, unknown>(Object.entries({ cbor, concat, stringify, typeofLiteral }));
const FILE = `${OWN_DIST}/macros.js`;

/**
 * This package's own macro, if it runs no code but ours. Such a macro cannot hang, so it needs no worker, and sending
 * it there would cost several times what it does.
 */
export function builtInMacro({ file, name }: Declaration): MacroSpecification | undefined {
  return file === FILE ? (MACROS.get(name) as { "~macro": MacroSpecification } | undefined)?.["~macro"] : undefined;
}
