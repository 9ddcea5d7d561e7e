"use literals";
import { config } from "./config.ts";

export const x = config.step.add(4);
