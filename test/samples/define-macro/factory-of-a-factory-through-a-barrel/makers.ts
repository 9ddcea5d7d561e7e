export * from "./make.ts";
