import { cbor } from "unplugin-literals/macros";

const list = [1];
cbor(list);
