"use literals";
import type { Port } from "../../types.ts";

const second = <T>(_: T, b: T) => b;
const anything: [unknown] = [0];
const ports: (Port | undefined)[] = [undefined];

// oxlint-disable-next-line unicorn/no-single-promise-in-promise-methods
export const x = second(...[anything, await Promise.all([ports.map((port) => port ?? 70000)])]);
