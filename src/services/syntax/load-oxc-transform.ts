import { createRequire } from "node:module";

/** oxc's compiler from TypeScript to JavaScript. Most builds never need it, so it is loaded on first use. */
export function loadOxcTransform(): typeof import("oxc-transform") {
  return createRequire(import.meta.url)("oxc-transform") as typeof import("oxc-transform");
}
