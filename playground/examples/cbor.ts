import { cbor } from "unplugin-literals/macros";

export const list = cbor([1, 2, 103]);
export const integer = cbor(1);
export const float = cbor(1.0);
export const record = cbor({ ok: true });
