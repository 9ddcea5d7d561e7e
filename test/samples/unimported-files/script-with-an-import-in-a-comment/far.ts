/*
import a from "../code.ts";
*/
// oxlint-disable-next-line no-unused-vars
interface Settings {
  port: import("../../types.ts").Port;
}
