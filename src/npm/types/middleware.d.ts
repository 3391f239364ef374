import type { IncomingMessage, ServerResponse } from 'node:http';

import type { RouteOptions } from './fetch.js';

/** Size, points and time have no limit here unless you give one. */
export interface MiddlewareOptions extends RouteOptions {
  /** With "/app/", it answers "/app/texture…" as well as "/texture…". */
  base?: string;
}

/** Makes a handler that answers `/texture…`. Any other request goes to `next`, or gets a 404. */
export default function celltex(
  options?: MiddlewareOptions,
): (
  request: IncomingMessage,
  response: ServerResponse,
  next?: (error?: unknown) => void,
) => Promise<void>;
