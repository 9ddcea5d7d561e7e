"use literals";
import { Even } from "../../types.ts";

export const x = new Even(0).add(2);
