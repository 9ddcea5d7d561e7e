"use literals";
import type { Length } from "../generic.ts";

type Three = Length<3>;
export const x: Three | undefined = "b";
