import { cbor } from "unplugin-literals/macros";

export const x = cbor({ $map: [[-0.0, "below"], [0.0, "above"]] });
