import type { IncomingMessage } from "node:http";

const LOOPBACK_NAME = /^(?:localhost|127\.0\.0\.1|::1|\[::1\])$/;
const LOOPBACK_ADDRESS = /^(?:(?:::ffff:)?127\.[\d.]+|::1)$/;

/** Whether Vite's `server.host` keeps the server to this machine. Unset, it means localhost. */
export const isLoopbackHost = (host: string | boolean | undefined): boolean =>
  !host || (host !== true && LOOPBACK_NAME.test(host));

/**
 * Whether a request comes from a page of this server. A browser sets `Origin` on every POST, and no page can change it.
 * The host must be loopback by name too, since any site can point a name of its own at 127.0.0.1.
 */
export function isFromOwnPage({ headers: { host = "", origin }, socket }: IncomingMessage): boolean {
  return (
    LOOPBACK_ADDRESS.test(socket.remoteAddress ?? "") &&
    LOOPBACK_NAME.test(host.replace(/:\d+$/, "")) &&
    origin === `http://${host}`
  );
}
