import type { Port } from "../../types.ts";

const listen = (port: Port) => port;
export const x = (chosen?: Port) => listen(chosen ?? 0);
