export { default as times } from "./factory.ts";
