import { isDeepStrictEqual } from "node:util";
import { abbreviate } from "../../../model/problem.ts";
import { isComposite, stepTo, type Value } from "../../../model/value.ts";
import { serialise, StandIn } from "./serialise.ts";
import { pointedAt } from "./thrown.ts";
import { plainData } from "./to-literal.ts";

type Finished = (part: Value) => { readonly data: unknown } | undefined;

const shown = (data: unknown): string => abbreviate(serialise(data, []).replaceAll("\0", ""));

/**
 * Throws where a schema's output has rounded the digits of a string, or has not kept a part that had its type already.
 * A schema is given a literal as written, and would make 2000 of the `2` in `{ wait: 2 as unknown as Millis }`.
 */
export function assertKeepsParts(value: Value, output: unknown, finished: Finished): void {
  const isRounded =
    value.kind === "string" &&
    /^[+-]?\d{16,}$/.test(value.value) &&
    output === Number(value.value) &&
    (!Number.isFinite(output) || BigInt(output) !== BigInt(value.value));
  if (isRounded) throw pointedAt(value, `the schema makes a number of it, which rounds it to ${output}`);
  if (!isComposite(value)) return;
  for (const [index, part] of value.children.entries()) {
    const step = stepTo(value, index)!;
    const isKept = Object(output) === output && Object.hasOwn(output as object, step);
    const made = isKept ? (output as Record<typeof step, unknown>)[step] : undefined;
    const own = finished(part);
    if (!own) assertKeepsParts(part, made, finished);
    // What `into` will build cannot be compared.
    else if (
      own.data instanceof StandIn
        ? Object(made) !== made
        : !isDeepStrictEqual(own.data, isKept ? made : plainData(part))
    ) {
      const cure = "Write the schema's input without a type of its own, or parse the whole at run time";
      const result = isKept ? `would make it ${shown(made)}` : "would take it as written";
      throw pointedAt(
        part,
        `it has its type already, with the value ${shown(own.data)}, and the schema ${result}. ${cure}`,
      );
    }
  }
}
