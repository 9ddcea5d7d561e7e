import type { Language } from "./language.ts";
import { scriptTags } from "./script-tags.ts";

/** Svelte components. The instance's script sees what `<script module>` declares. */
export const svelte: Language = {
  extensions: [".svelte"],
  scriptsIn: (text) => scriptTags(text, (attributes) => /\bmodule\b/.test(attributes)),
};
