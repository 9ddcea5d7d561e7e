"use literals";
import type { Port } from "../definitions/port.ts";

export const docs: URL = "https://example.com/docs";
export const launch: Date = "2024-02-29T12:00:00+01:00";
export const magic: Uint8Array = "\x89PNG";
export const huge: bigint = 9007199254740993;
export const tags: Set<string> = ["new", "sale"];
export const ports: Map<string, Port> = { ssh: 22 };
