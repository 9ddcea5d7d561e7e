import { cbor } from "unplugin-literals/macros";

let n = 1;
cbor({ a: [1, n + 1] });
