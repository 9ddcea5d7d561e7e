import { cbor } from "unplugin-literals/macros";

cbor(["ok", "a\uD800"]);
