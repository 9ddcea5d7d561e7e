"use literals";
import type { Port } from "../../types.ts";

declare const open: Set<Port> | undefined;
export const ports: Set<Port> = open ?? [80, 0];
