export * from "./inner.ts";
export * as space from "unplugin-literals/macros";
