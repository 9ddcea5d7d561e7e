import { strOrDefault } from "unplugin-literals/macros";

interface Loop {
  next: Loop;
}
export const x: Loop = strOrDefault("a");
