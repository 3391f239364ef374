// `celltex/middleware`: fetch.js for Node's own server. types/middleware.d.ts describes it.

import { CelltexError } from '../core/error.js';
import { asFolder, mayBePage, targetOf } from '../core/route.js';
import { bodyOf } from './body.js';
import handlers from './fetch.js';
import { WIDE_LIMITS } from './limits.js';
import { problem } from './reply.js';

/**
 * @param {import('./body.js').Incoming} incoming
 * @param {string} target
 * @param {number} maxBytes
 */
async function requestOf(incoming, target, maxBytes) {
  // A Request cannot have the method TRACE. Any other that is not allowed gets the same answer.
  const method = incoming.method?.replace('TRACE', 'PUT');
  return new Request(`http://localhost${target.replaceAll('#', '%23')}`, {
    method,
    headers: { 'If-None-Match': incoming.headers['if-none-match'] ?? '' },
    body: method === 'POST' ? await bodyOf(incoming, maxBytes) : undefined,
  });
}

/** @type {typeof import('../../types/middleware.js').default} */
export default function celltex({ base = '/', ...options } = {}) {
  const folder = asFolder(base);
  const given = Object.entries(options).filter(
    ([name, value]) => value !== undefined || name === 'signKey',
  );
  const settings = { ...WIDE_LIMITS, ...Object.fromEntries(given) };
  const answer = handlers(settings).GET;
  return async (incoming, outgoing, next) => {
    const target = targetOf(incoming.url ?? '', folder);
    const wantsPage = next && incoming.headers.accept?.includes('text/html');
    next ??= (error) => outgoing.writeHead(error ? 500 : 404).end();
    if (!target || (wantsPage && incoming.method !== 'POST' && mayBePage(target))) {
      return void next();
    }
    try {
      const request = requestOf(incoming, target, settings.maxBodyKb * 1024);
      const response = await request.then(answer, (error) =>
        error instanceof CelltexError ? problem(incoming, error) : Promise.reject(error),
      );
      const body = Buffer.from(await response.arrayBuffer());
      outgoing.writeHead(response.status, Object.fromEntries(response.headers)).end(body);
    } catch (error) {
      next(error);
    }
  };
}
