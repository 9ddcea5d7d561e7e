"use literals";
import type { Even } from "../../types.ts";
import { TWO } from "./setup.ts";

const x: Even = TWO;
console.log(x.value);
