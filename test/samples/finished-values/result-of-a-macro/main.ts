"use literals";
import type { Cents } from "../../cents.ts";
import { dozen } from "./dozen.ts";

const EGGS = dozen(0.25);
export const x: Cents[] = [EGGS, dozen(1)];
