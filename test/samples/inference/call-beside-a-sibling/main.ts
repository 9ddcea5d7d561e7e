"use literals";
import type { Port } from "../../types.ts";

const longer = <T>(a: T[], b: T[]) => (a.length > b.length ? a : b);
export const x = (ports: Port[]) => longer(ports, Array.of(0));
