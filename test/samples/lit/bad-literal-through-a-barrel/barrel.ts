export { lit } from "unplugin-literals";
