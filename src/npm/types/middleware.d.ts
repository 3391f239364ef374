import type { IncomingMessage, ServerResponse } from 'node:http';

export interface MiddlewareOptions {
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
