"use literals";
import type { Port } from "../../types.ts";

const clamp = <T>(options: { now: T; least: T }) => options.least;
export const x = (now: Port) => clamp({ now, least: -1 });
