import { lit } from "unplugin-literals";

[1].map(lit);
