"use literals";
import type { Duration } from "../../types.ts";

enum Wait { Short = "1s", Long = "2m" }
export const x: Duration = Wait.Long;
export const plain: Wait = Wait.Short;
