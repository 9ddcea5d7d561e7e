"use literals";
import { z } from "zod";

const Country = z.string().toUpperCase().brand<"Country">();
function name(country: z.infer<typeof Country>) {
  switch (country) {
    case "FR": return "France";
    case "nl": return "the Netherlands";
    default: return "elsewhere";
  }
}
export const x = [name("fr"), name("nl")];
