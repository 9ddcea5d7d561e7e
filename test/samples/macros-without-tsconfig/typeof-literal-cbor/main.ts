import { cbor, typeofLiteral } from "unplugin-literals/macros";

export const x = typeofLiteral(cbor(1));
