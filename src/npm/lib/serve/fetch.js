// `celltex/fetch`: answers a Request as the server does. types/fetch.d.ts describes it. Route files
// re-export this module, and frameworks refuse names that they do not know, so it has no others.

import { withCore } from '../core/core.js';
import { CelltexError } from '../core/error.js';
import { renderFile } from '../core/file.js';
import { VERSION } from '../core/table.js';
import { FileCache } from './cache.js';
import { checkLimits, limitsOf, PUBLIC_LIMITS, readBody } from './limits.js';
import { ALLOW, problem, reply } from './reply.js';

/** @import * as api from '../../types/fetch.js' */
/** @typedef {{limits: Required<api.Limits>, cache: FileCache}} Route */

/** @param {string} canonical */
async function tagOf(canonical) {
  const text = new TextEncoder().encode(`${VERSION}?${canonical}`);
  const hash = new Uint8Array(await crypto.subtle.digest('SHA-256', text), 0, 16);
  return `"${Array.from(hash, (byte) => byte.toString(16).padStart(2, '0')).join('')}"`;
}

/**
 * @param {Request} request
 * @param {Route} route
 */
async function texture(request, { limits, cache }) {
  const { pathname, search } = new URL(request.url);
  /** @type {import('../core/core.js').Input[]} */
  const inputs = [['query', search.slice(1)], ['path', pathname]];
  if (request.method === 'POST') inputs.push(['body', await readBody(request, limits)]);
  const { canonical, type, policy } = await withCore((core) => {
    const facts = core.read(inputs);
    checkLimits(core, limits);
    return facts;
  });
  const tag = await tagOf(canonical);
  const headers = { ETag: `W/${tag}`, 'Cache-Control': 'public, max-age=31536000, immutable' };
  const isKept = request.method !== 'POST' && request.headers.get('If-None-Match')?.includes(tag);
  if (isKept) return reply(request, 304, headers);
  const content = { 'Content-Type': type, ...(policy && { 'Content-Security-Policy': policy }) };
  const file = await cache.get(tag, () => renderFile(inputs));
  return reply(request, 200, { ...headers, ...content }, file);
}

/**
 * @param {Request} request
 * @param {Route} route
 */
async function answer(request, route) {
  if (request.method === 'OPTIONS') {
    return reply(request, 204, {
      Allow: ALLOW,
      'Access-Control-Allow-Methods': ALLOW,
      'Access-Control-Allow-Headers': '*, Content-Type',
    });
  }
  try {
    if (ALLOW.split(', ').includes(request.method)) return await texture(request, route);
    throw new CelltexError(`This route takes ${ALLOW}.`, { status: 405 });
  } catch (error) {
    if (error instanceof CelltexError) return problem(request, error);
    throw error;
  }
}

/**
 * Next.js passes the Request, Astro and SvelteKit an object that holds it, and Hono its context.
 * @param {api.RequestLike} given
 */
const requestOf = (given) =>
  'request' in given ? given.request : 'req' in given ? given.req.raw : given;

/** @type {typeof api.default} */
export default function celltex(options = {}) {
  const limits = limitsOf(options, PUBLIC_LIMITS);
  const route = { limits, cache: new FileCache(limits.cacheMb * 2 ** 20) };
  /** @type {api.Handler} */
  const handler = (given) => answer(requestOf(given), route);
  return { GET: handler, HEAD: handler, POST: handler, OPTIONS: handler };
}

export const { GET, HEAD, POST, OPTIONS } = celltex();
