export { defineLiteral as define } from "unplugin-literals";
