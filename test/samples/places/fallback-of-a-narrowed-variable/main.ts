"use literals";
import type { Duration } from "../../types.ts";

const wait: Duration | undefined = undefined;
export const x = wait ?? "1s";
