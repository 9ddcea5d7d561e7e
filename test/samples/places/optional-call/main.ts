"use literals";
import { Even } from "../../types.ts";

const box = new Even(0) as Even | undefined;
export const x = box?.add(2);
