import type { Language } from "./language.ts";

/** Astro components, whose script is the front matter. */
export const astro: Language = {
  extensions: [".astro"],
  scriptsIn(text) {
    const front = /^(\s*---)([^]*?\n)---/.exec(text);
    if (front) return [{ start: front[1].length, end: front[1].length + front[2].length, shared: true }];
    return /^\s*</.test(text) ? [] : undefined;
  },
};
