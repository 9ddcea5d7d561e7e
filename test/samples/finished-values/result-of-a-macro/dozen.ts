import type { Cents } from "../../cents.ts";
import { defineMacro } from "unplugin-literals/macros";

export const dozen = defineMacro<(each: number) => Cents>({ expand: ([each]) => Number(each.value) * 1200 });
