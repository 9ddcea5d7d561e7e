"use literals";
import type { Cents } from "../../cents.ts";
import { h } from "../../jsx/h.ts";

const Gauge = <T,>({ now, full }: { now: T; full: T }) => [now, full];
const spent: Cents = 2;
export const x = <Gauge now={spent} full={9.5} />;
