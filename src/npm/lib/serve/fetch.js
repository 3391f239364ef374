// `celltex/fetch`: answers a Request as the server does. types/fetch.d.ts describes it. Route files
// re-export this module, and frameworks refuse names that they do not know, so it has no others.

import { withCore } from '../core/core.js';
import { CelltexError } from '../core/error.js';
import { renderFile } from '../core/file.js';
import { checkSignature, keyFromEnvironment, keysOf, targetIn } from '../core/signature.js';
import { VERSION } from '../core/table.js';
import { FileCache } from './cache.js';
import { checkLimits, limitsOf, PUBLIC_LIMITS, readBody } from './limits.js';
import { ALLOW, problem, reply } from './reply.js';

/** @import * as api from '../../types/fetch.js' */
/** @typedef {{limits: Required<api.Limits>, cache: FileCache, keys(): string[]}} Route */

/** @param {string} canonical */
async function tagOf(canonical) {
  const text = new TextEncoder().encode(`${VERSION}?${canonical}`);
  const hash = new Uint8Array(await crypto.subtle.digest('SHA-256', text), 0, 16);
  return `"${Array.from(hash, (byte) => byte.toString(16).padStart(2, '0')).join('')}"`;
}

/**
 * The request's URL; with keys, only the part that one of them has signed.
 * @param {Request} request
 * @param {boolean} hasBody
 * @param {string[]} keys
 */
async function trustedUrl({ url }, hasBody, keys) {
  if (keys.length === 0) return url;
  const { pathname, search } = new URL(url);
  const target = await targetIn(pathname + search);
  await checkSignature(target, hasBody, keys);
  return `http://localhost${target}`;
}

/**
 * @param {Request} request
 * @param {Route} route
 */
async function texture(request, { limits, cache, keys }) {
  const body = request.method === 'POST' ? await readBody(request, limits) : undefined;
  const { pathname, search } = new URL(await trustedUrl(request, Boolean(body?.length), keys()));
  /** @type {import('../core/core.js').Input[]} */
  const inputs = [['query', search.slice(1)], ['path', pathname]];
  if (body) inputs.push(['body', body]);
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

/**
 * A bad key that is given stops the start. The variable is read for each request, since some hosts
 * set it only after they have loaded the routes; a bad one then fails them all.
 * @param {api.RouteOptions} options
 */
function keySource(options) {
  if ('signKey' in options) {
    // undefined, as from a misspelt variable, must not leave the route open.
    const keys = options.signKey === false ? [] : keysOf(options.signKey, 'signKey');
    return () => keys;
  }
  return () => {
    const text = keyFromEnvironment();
    try {
      return text ? keysOf(text, 'CELLTEX_SIGN_KEY') : [];
    } catch (cause) {
      throw new CelltexError(/** @type {Error} */ (cause).message, { status: 500 });
    }
  };
}

/** @type {typeof api.default} */
export default function celltex(options = {}) {
  const given = { ...options };
  delete given.signKey;
  const limits = limitsOf(given, PUBLIC_LIMITS);
  const cache = new FileCache(limits.cacheMb * 2 ** 20);
  const route = { limits, cache, keys: keySource(options) };
  /** @type {api.Handler} */
  const handler = (context) => answer(requestOf(context), route);
  return { GET: handler, HEAD: handler, POST: handler, OPTIONS: handler };
}

export const { GET, HEAD, POST, OPTIONS } = celltex();
