"use literals";
import type { Duration } from "../../types.ts";

const given: { x?: Duration } = {};
export let x: Duration;
({ x = "1s" } = given);
