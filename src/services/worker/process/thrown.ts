import { inspect } from "node:util";
import type { HandlerContext } from "../../../lib/define/handlers.ts";
import type { ErrorCode } from "../../../model/error-codes.ts";
import type { Value } from "../../../model/value.ts";
import { valueBehind } from "./to-literal.ts";

/** A rejection that says which part of a literal is at fault. */
export class PointedError extends RangeError {
  at: Value | undefined;
  range: readonly [number, number] | undefined;
  /** Set when it is not the handler's own verdict. */
  kind: ErrorCode | undefined;
  /** The units at fault, where several schemas had a say. */
  units: readonly number[] | undefined;
}

/** A rejection of one part of a literal. */
export const pointedAt = (at: Value, message: string): PointedError => Object.assign(new PointedError(message), { at });

/** An error that is no verdict on the literal. */
export const faultOf = (kind: ErrorCode, message: string): PointedError =>
  Object.assign(new PointedError(message), { kind });

/** The `error` of a handler's or a macro's context. */
export const pointedError: HandlerContext["error"] = (message, at, range) =>
  Object.assign(new PointedError(message), { at: at && valueBehind(at), range });

/** What the slice of a file throws in place of a literal that could not be converted. */
export function nestedProblem(error: unknown): { code: ErrorCode; message: string } | undefined {
  const { literalsCode, message } = Object(error) as { literalsCode?: ErrorCode; message: string };
  return literalsCode && { code: literalsCode, message };
}

/** The separate errors in what a handler threw. */
export function splitThrown(error: unknown): unknown[] {
  return error instanceof AggregateError && error.errors.length > 0 ? error.errors.flatMap(splitThrown) : [error];
}

/** `withName` keeps `TypeError:` and the like, which tell a fault from a verdict. */
export function describeThrown(error: unknown, withName = false): string {
  if (!(error instanceof Error))
    return typeof error === "string" ? error : inspect(error, { depth: 1, breakLength: Infinity });
  const message = String(error.message)
    .replace(/\s*\n\s*/g, " ")
    .slice(0, 2000);
  return withName && error.name !== "Error" ? `${error.name}: ${message}` : message || error.name;
}
