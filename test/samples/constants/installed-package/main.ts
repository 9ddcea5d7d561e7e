"use literals";
import type { Duration, Even } from "../../types.ts";
import { EIGHT, WAIT } from "limits";

export const x: Even = EIGHT;
export const wait: Duration = WAIT;
