import { cbor } from "unplugin-literals/macros";

export const x = cbor({ b: undefined, a: NaN });
