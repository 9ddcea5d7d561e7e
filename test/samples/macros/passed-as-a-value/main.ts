import { stringify } from "unplugin-literals/macros";

[1].map(stringify);
