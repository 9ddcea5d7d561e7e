"use literals";
import { z } from "zod";

export const Country = z.string().length(2, "two letters").brand<"OwnCountry">().default("none");
