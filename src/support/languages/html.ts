import type { Language } from "./language.ts";
import { scriptTags } from "./script-tags.ts";

/** A page. Vite hands over each of its inline module scripts alone, and the page itself is no module. */
export const html: Language = { extensions: [".html"], scriptsIn: (text) => scriptTags(text, () => false) };
