import { bigint } from "./bigint.ts";
import type { PackageCalls, PlatformCalls } from "./call.ts";
import { cronParser } from "./cron-parser.ts";
import { date } from "./date.ts";
import { big, decimal } from "./decimal.ts";
import { intl } from "./intl.ts";
import { json } from "./json.ts";
import { ms } from "./ms.ts";
import { regexp } from "./regexp.ts";
import { semver } from "./semver.ts";
import { temporal } from "./temporal.ts";
import { uri } from "./uri.ts";
import { url } from "./url.ts";

const PLATFORM: readonly PlatformCalls[] = [url, date, regexp, bigint, json, uri, intl, temporal];
const PACKAGES: readonly PackageCalls[] = [ms, decimal, big, semver, cronParser];

/** The modules that export what is also a global, with the names that they do it for. */
export const GLOBALS_BY_MODULE: ReadonlyMap<string, string> = new Map([
  ["url", "URL"],
  ["temporal-polyfill", "Temporal"],
  ["@js-temporal/polyfill", "Temporal"],
]);

/** The family of a global function or a method. */
export const platformCallsFor = (name: string): PlatformCalls | undefined =>
  PLATFORM.find(({ names }) => names.test(name));

/** What is known of a package's functions. */
export const packageCallsFor = (name: string): PackageCalls | undefined => PACKAGES.find((each) => each.name === name);
