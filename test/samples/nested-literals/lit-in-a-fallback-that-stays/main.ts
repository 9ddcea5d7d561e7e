"use literals";
import { lit } from "unplugin-literals";

const days = (first: Date, chosen?: Set<Date>) => chosen ?? [first, lit<Date>("2030-01-01")];
export const x = days(new Date(0));
