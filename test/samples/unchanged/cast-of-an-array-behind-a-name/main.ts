"use literals";
import type { Port } from "../../types.ts";

const list = [0];
export const x = list as Port[];
