import type { Duration } from "../../types.ts";
import "unplugin-literals/use";

export const wait: Duration = "5s";
