import { textOf } from "../../model/audit.ts";
import { parsedBy, type PlatformCalls } from "./call.ts";

/** `decodeURIComponent` and `decodeURI`. */
export const uri: PlatformCalls = {
  names: /^decodeURI(?:Component)?$/,
  check: (_, [given]) =>
    textOf(given) === undefined ? undefined : parsedBy(given, "percent-encoded text", decodeURIComponent, false),
};
