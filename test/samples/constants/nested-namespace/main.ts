"use literals";
import type { Even } from "../../types.ts";
import * as all from "../barrel.ts";

export const x: Even = all.inner.TWO;
