import { HostEngine } from "../../engine/index.ts";
import { memo } from "../../model/memo.ts";
import type { Output } from "../../model/output.ts";
import type { Call, PlainOutput, Question } from "./protocol.ts";

const engines = new Map<string, HostEngine>();

/** Runs a `RemoteEngine`'s call. `ask` asks the host on the socket that the engine's first call came by. */
export async function runCall(
  { engine: id, settings, asks, method, args }: Call,
  ask: (question: Question) => Promise<unknown>,
): Promise<unknown> {
  const host = Object.fromEntries(asks.map((name) => [name, (...given: unknown[]) => ask([name, ...given])]));
  const engine = memo(engines, id, () => new HostEngine({ ...settings, ...host }));
  if (method === "close") engines.delete(id);
  // JSON has no undefined.
  const result: unknown = await Reflect.apply(
    engine[method],
    engine,
    args.map((each) => each ?? undefined),
  );
  if (method === "compile") return plain(result as Output);
  return result instanceof Set ? [...result] : result;
}

function plain(output: Output): PlainOutput {
  const { rewritten } = output;
  return {
    ...output,
    rewritten: rewritten && { ...rewritten, map: rewritten.map() },
    conversions: output.conversions(),
    coverage: output.coverage(),
    dependencies: [...output.dependencies],
    // Only a check uses them, and that runs here.
    overrides: [],
  };
}
