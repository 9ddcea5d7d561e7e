import type { Language } from "./language.ts";
import { scriptTags } from "./script-tags.ts";

/** Vue's single-file components. `<script setup>` sees what a plain `<script>` declares. */
export const vue: Language = {
  extensions: [".vue"],
  scriptsIn: (text) => scriptTags(text, (attributes) => !/\bsetup\b/.test(attributes)),
};
