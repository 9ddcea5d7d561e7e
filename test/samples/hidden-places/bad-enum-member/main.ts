"use literals";
import type { Port } from "../../types.ts";

enum Service { Web = 80, None = 0 }
export const x: Port[] = [Service.Web, Service.None];
