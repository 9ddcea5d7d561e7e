import { SCRIPT_EXTENSIONS } from "../../model/file-types.ts";
import type { Language } from "./language.ts";

/** TypeScript and JavaScript. */
export const typescript: Language = { extensions: SCRIPT_EXTENSIONS, scriptsIn: () => undefined };
