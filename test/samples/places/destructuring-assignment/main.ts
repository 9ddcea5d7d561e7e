"use literals";
import type { Even } from "../../types.ts";

export let x: Even;
[x] = [2];
