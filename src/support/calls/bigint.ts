import { parsedBy, type PlatformCalls } from "./call.ts";

/** `BigInt`. */
export const bigint: PlatformCalls = {
  names: /^BigInt$/,
  check: (_, [given]) => (given.is === "primitive" ? parsedBy(given, "bigint", BigInt, false) : undefined),
};
