// `celltex/middleware`. types/middleware.d.ts describes it.

import { answer } from './answer.js';
import { CelltexError } from '../core/error.js';
import { targetOf } from '../core/route.js';

/** @import { IncomingMessage } from 'node:http' */

/** The server's default. */
const MAX_BODY_KIB = 256;

/** @param {IncomingMessage & {body?: unknown}} request */
async function bodyOf(request) {
  const { body = '' } = request;
  if (request.readableEnded) {
    // A body parser came first, and left its result here.
    const isRaw = typeof body === 'string' || body instanceof Uint8Array;
    return Buffer.from(isRaw ? body : JSON.stringify(body));
  }
  const pieces = [];
  let size = 0;
  // Read to the end even past the limit, or the client would see a reset and not the answer.
  for await (const piece of request) {
    size += piece.length;
    if (size <= MAX_BODY_KIB * 1024) pieces.push(piece);
  }
  if (size <= MAX_BODY_KIB * 1024) return Buffer.concat(pieces);
  throw new CelltexError(`The body is past the limit of ${MAX_BODY_KIB} KiB.`, { status: 413 });
}

/** @type {typeof import('../../types/middleware.js').default} */
export default function celltex({ base = '/' } = {}) {
  const folder = `/${base}/`.replace(/\/+/g, '/');
  return async (request, response, next) => {
    next ??= (error) => response.writeHead(error ? 500 : 404).end();
    const target = targetOf(request.url ?? '', folder);
    if (!target) return void next();
    try {
      const { status, headers, body } = await answer({
        method: request.method ?? 'GET',
        target,
        body: () => bodyOf(request),
        ifNoneMatch: request.headers['if-none-match'],
      });
      const length = body.length > 0 && { 'Content-Length': body.length };
      response.writeHead(status, { ...headers, ...length }).end(body);
    } catch (error) {
      next(error);
    }
  };
}
