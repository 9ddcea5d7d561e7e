import "unplugin-literals/use";
import type { Steps } from "./size.ts";

export const steps: Steps = 3;
