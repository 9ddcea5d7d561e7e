"use literals";
import { z } from "zod";
import { type Both, type Loose, type Renamed, type Strict as Imported, take } from "./schemas.ts";

export const cast = ["fine" as Loose, "cast" as Renamed];
export const annotated: Imported = "annotated";
export const field: Both = { loose: "fine", strict: "field" };
export const argument = take("fine", "ok", "argument");
export const returned = (): Imported[] => ["returned"];
export const assign = (both: Both) => (both.strict = "assigned");
export const receiver = (all: Set<Loose>) => all.has("fine");
export const agreed: string & z.$brand<"Written"> = "ok";
export const unwritten: string & z.$brand<"Written"> = "unwritten";
