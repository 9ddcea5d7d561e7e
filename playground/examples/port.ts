"use literals";
import type { Port } from "../definitions/port.ts";

const listen = (port: Port) => `listening on ${port}`;

export const http: Port = 8080;
export const https = 0x1bb as Port;
export const status = listen(3000 + 1);
