"use literals";
import { Even } from "../../types.ts";

const typed = new Even(0);

export const x = (<T>(_: T[], v: T) => v)([typed], 2);
