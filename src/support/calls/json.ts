import { textOf } from "../../model/audit.ts";
import { parsedBy, type PlatformCalls } from "./call.ts";

/** `JSON.parse`. */
export const json: PlatformCalls = {
  names: /^JSON\.parse$/,
  check: (_, [given]) => (textOf(given) === undefined ? undefined : parsedBy(given, "JSON text", JSON.parse)),
};
