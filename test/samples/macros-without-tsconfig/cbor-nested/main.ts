import { cbor } from "unplugin-literals/macros";

export const x = cbor([cbor(1), -Infinity]);
