import type { LiteralInput } from "../define/lit.ts";
import type { Literal } from "../define/literal.ts";
import { encode } from "./cbor-encode.ts";
import { defineMacro, type MacroContext } from "./define-macro.ts";

type CborOptions = {
  /** Sorts every map by the bytes of its encoded keys (RFC 8949 §4.2.1), in place of source order. */
  readonly deterministic?: boolean;
};

// The result is `Uint8Array<ArrayBuffer>`, spelled so that TypeScript before 5.7 can read it too.
type Cbor = (literal: LiteralInput, options?: CborOptions) => ReturnType<Uint8Array["slice"]>;

/**
 * Encodes a literal as CBOR, in RFC 8949's preferred serialization. Spelling decides the kind: `1` is an integer and
 * `1.0` a float. An object with exactly these keys is a marker: `{ $bytes: "01ff" }` for a byte string,
 * `{ $tag: 1, $value: x }` for a tag, and `{ $map: [[1, "a"]] }` for a map with keys of any kind.
 *
 * @example
 * cbor([1, 2, 103]); // 83 01 02 18 67
 */
export const cbor: Cbor = /* @__PURE__ */ defineMacro<Cbor>({
  expand(args, { tagged, error }) {
    if (tagged) throw error("cbor is not a template tag: call it as cbor(…)");
    if (args.length < 1 || args.length > 2) throw error(`cbor takes 1 or 2 arguments, not ${args.length}`, args[2]);
    return Uint8Array.from(encode(args[0], { deterministic: isDeterministic(args[1], error), error }));
  },
});

function isDeterministic(options: Literal | undefined, error: MacroContext["error"]): boolean {
  if (!options || options.kind === "undefined") return false;
  if (options.kind !== "object") throw error("cbor's options are an object: { deterministic: true }", options);
  for (const [index, key] of options.keys.entries()) {
    if (key.value !== "deterministic") throw error(`cbor has no option "${key.value}", only "deterministic"`, key);
    const value = options.children[index];
    if (value.kind !== "boolean" && value.kind !== "undefined") throw error("deterministic is true or false", value);
  }
  return options.value.deterministic === true;
}
