export * from "./numbers.ts";
export { default as SIX } from "./numbers.ts";
export * as inner from "./numbers.ts";
