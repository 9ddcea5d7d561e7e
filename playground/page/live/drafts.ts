import type { Listing } from "../../tour/model.ts";

// What is typed outlives a reload of the tab. It gives way once the file itself changes on disk.

/** The text that was typed over a file, or else the file's own. */
export function recall({ file, text }: Listing): string {
  const saved = JSON.parse(sessionStorage.getItem(file) ?? "null");
  return saved?.original === text ? saved.typed : text;
}

export function remember({ file, text }: Listing, typed: string): void {
  if (typed === text) sessionStorage.removeItem(file);
  else sessionStorage.setItem(file, JSON.stringify({ original: text, typed }));
}
