"use literals";
import type { Cents } from "../../cents.ts";
import type { Port } from "../../types.ts";

enum Service { Web = 80, None = 0 }
const FEES = { small: 1.25, large: 2.5, ready: 0.75 as Cents } as const;

export const changed = FEES.small as Cents;
export const refused = Service.None as Port;
export const same = Service.Web as Port;
export const finished = FEES.ready as Cents;
export const forced = FEES.small as unknown as Cents;
const set: Set<Cents> = [FEES.large as Cents, 1];
export const inSet = [...set];
