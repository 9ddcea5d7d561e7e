import { lit } from "unplugin-literals";

export default lit;
