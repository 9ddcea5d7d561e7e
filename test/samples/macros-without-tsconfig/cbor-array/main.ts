import { cbor } from "unplugin-literals/macros";

export const x = cbor(1);
