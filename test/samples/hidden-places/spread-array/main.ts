"use literals";
import type { Duration } from "../../types.ts";

const weekend = Date.now() > 0;
export const x: Duration[] = [...["1s"], ...(weekend ? ["2m"] : []), "3s"];
