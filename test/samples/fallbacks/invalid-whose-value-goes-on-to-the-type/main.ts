import type { Port } from "../../types.ts";

const listen = (port: Port) => port;
export function x(chosen?: Port) {
  const port = chosen ?? 0;
  return listen(port);
}
