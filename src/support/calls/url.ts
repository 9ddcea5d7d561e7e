import { type Given, GOOD, textOf, type Verdict } from "../../model/audit.ts";
import { notValid, parsedBy, type PlatformCalls } from "./call.ts";

const HOST_AND_PORT = /^\s*([a-z][\w.-]*):\d{1,5}(?:[/?#]|$)/i;
/** Schemes in which a short number may follow the colon. */
const NUMBERED = /^(?:tel|sms|mms|fax|callto|facetime(?:-audio)?|sips?|geo|urn|about|data|blob|file|https?|wss?|ftp)$/i;
// Any other single word may be a scheme of the project's own, as in `user:1`.
const LIKE_A_HOST = /^localhost$|\./i;
const LIKE_A_PORT = /:(?:80|443|\d{4,5})(?:[/?#]|$)/;

function absolute(given: Given): Verdict | undefined {
  const text = textOf(given);
  if (text === undefined) return undefined;
  if (!URL.canParse(text))
    return notValid(given, "URL", !/^\s*[a-z][a-z\d+.-]*:/i.test(text) && "it has no scheme, such as https:");
  const scheme = HOST_AND_PORT.exec(text)?.[1];
  if (scheme && !NUMBERED.test(scheme) && (LIKE_A_HOST.test(scheme) || LIKE_A_PORT.test(text)))
    return notValid(given, "URL", `it has no host, as "${scheme}:" is read as its scheme. Put http:// before it`);
  return GOOD;
}

/** `new URL`. */
export const url: PlatformCalls = {
  names: /^URL$/,
  check(_, [input, base]) {
    if (!base || (base.is === "primitive" && base.data === undefined)) return absolute(input);
    const ofBase = absolute(base);
    if (ofBase?.is !== "good" || textOf(input) === undefined) return ofBase;
    return parsedBy(input, "URL", (text) => new URL(text, textOf(base)), false);
  },
};
