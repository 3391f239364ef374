// Answers each route as src/server/routes.c and texture.c do.

import { STATUS_CODES } from 'node:http';

import { CelltexError } from '../core/error.js';
import { read } from '../core/file.js';
import { checkSignature } from '../core/signature.js';
import { bodyOf } from '../serve/body.js';
import { compress } from './renders.js';

/**
 * @typedef {object} Server
 * @property {import('../core/core.js').Core} core holds the settings
 * @property {Record<string, any>} values the settings, by flag
 * @property {string} origin
 * @property {string[]} keys
 * @property {Record<string, string>} documents by path
 * @property {import('./renders.js').Renders} renders
 *
 * @typedef {object} Question
 * @property {import('node:http').IncomingMessage} request
 * @property {Promise<unknown>} closed
 * @property {string} target
 * @property {string} path without a trailing slash
 * @property {string} query
 *
 * @typedef {object} Answer
 * @property {number} [status]
 * @property {Record<string, string | undefined>} headers with Vary, the body may be compressed
 * @property {Uint8Array} [body]
 * @property {string} [key] under which to keep the compressed body
 */

/** @type {typeof STATUS_CODES} Node has an older name for 413. */
const TITLES = { ...STATUS_CODES, 413: 'Content Too Large' };
const VARY = { Vary: 'Accept-Encoding' };
const NO_STORE = { 'Cache-Control': 'no-store' };

/**
 * @param {number} status
 * @param {string} detail
 */
const refusal = (status, detail) => new CelltexError(detail, { status });

/**
 * @param {Question} question
 * @param {string} tag
 */
function isFresh({ request: { method, headers } }, tag) {
  const listed = headers['if-none-match'];
  return method !== 'POST' && (listed === '*' || Boolean(listed?.includes(tag)));
}

/**
 * @param {Server} server
 * @param {Question} question
 * @param {boolean} points
 * @returns {Promise<Answer>}
 */
async function texture({ core, values, keys, renders }, question, points) {
  const { request, target, path, query, closed } = question;
  const maxKb = values['max-body-kb'];
  const body = await bodyOf(request, maxKb * 1024);
  if (body.length > maxKb * 1024) {
    throw refusal(413, `The body is larger than the limit of ${maxKb} KiB (max-body-kb).`);
  }
  if (keys.length > 0) await checkSignature(target, body.length > 0, keys);
  /** @type {import('../core/core.js').Input[]} */
  const posted = request.method === 'POST' ? [['body', body]] : [];
  const { canonical } = await read([['query', query], ...posted, ['path', path]]);
  const { tag, type, policy, compresses } = core.send('admit', canonical, Number(points));
  const headers = {
    'Cache-Control': 'public, max-age=31536000, immutable',
    'Content-Security-Policy': policy,
    ETag: `W/${tag}`,
    ...(compresses && VARY),
  };
  if (isFresh(question, tag)) return { status: 304, headers };
  const started = performance.now();
  const key = `${type} ${canonical}`;
  const { file, isHit } = await renders.get(key, { canonical, points }, closed);
  const timing = `render;dur=${(performance.now() - started).toFixed(2)};desc="whole"`;
  const source = isHit ? { 'X-Cache': 'HIT' } : { 'X-Cache': 'MISS', 'Server-Timing': timing };
  return { headers: { 'Content-Type': type, ...headers, ...source }, body: file, key };
}

/**
 * @param {Server} server
 * @param {Question} question
 * @param {Record<string, string>} route
 * @returns {Answer}
 */
function document({ core, documents }, question, route) {
  const { name, text = documents[name], type = 'application/json', policy } = route;
  const { tag } = core.send('tag_text', text);
  const headers = { 'Cache-Control': 'no-cache', 'Content-Security-Policy': policy, ...VARY };
  const all = { 'Content-Type': type, ETag: `W/${tag}`, ...headers };
  if (isFresh(question, tag)) return { status: 304, headers: all };
  return { headers: all, body: Buffer.from(text), key: tag };
}

/**
 * @param {Server} server
 * @param {Question} question
 * @param {Record<string, string>} route
 * @returns {Answer | Promise<Answer>}
 */
function dispatch(server, question, route) {
  switch (route.name) {
    case '/texture':
    case '/points':
      return texture(server, question, route.name === '/points');
    case '/explain': {
      const body = Buffer.from(server.core.send('explain', question.query).json);
      return { headers: { 'Content-Type': 'application/json', ...NO_STORE, ...VARY }, body };
    }
    case '/healthz':
    case '/readyz': {
      const headers = { 'Content-Type': 'text/plain; charset=utf-8', ...NO_STORE };
      return { headers, body: Buffer.from('ok\n') };
    }
    case '/metrics':
      throw refusal(404, 'Only the native celltex has /metrics.');
    default:
      return document(server, question, route);
  }
}

/**
 * @param {CelltexError} error
 * @param {string} [methods]
 * @returns {Answer}
 */
function problem({ status, detail, parameter }, methods) {
  const headers = {
    'Content-Type': 'application/problem+json',
    'Retry-After': status === 503 ? '1' : undefined,
    Allow: methods,
    ...NO_STORE,
  };
  const json = JSON.stringify({ status, title: TITLES[status], detail, parameter });
  return { status, headers, body: Buffer.from(`${json}\n`) };
}

/**
 * @param {Server} server
 * @param {import('node:http').IncomingMessage} request
 * @param {Promise<unknown>} closed
 * @returns {Promise<Answer>}
 */
async function answer(server, request, closed) {
  const { url = '', method = '' } = request;
  const maxKb = server.values['max-url-kb'];
  if (url.length > maxKb * 1024) {
    const advice = 'POST the parameters as JSON.';
    throw refusal(414, `The URL is longer than the limit of ${maxKb} KiB (max-url-kb). ${advice}`);
  }
  // Node has taken each byte for a letter. A proxy's request has an origin.
  const target = String(Buffer.from(url, 'latin1')).replace(/^(?:\w+:\/\/[^/?]*)?\/*/, '/');
  const [, whole, query] = /^([^?]*)\??(.*)$/s.exec(target) ?? [];
  const path = whole.replace(/(?<!\/)\/+$/, '');
  const route = server.core.send('route', path);
  if (method === 'OPTIONS') {
    const headers = {
      Allow: route.methods,
      'Access-Control-Allow-Methods': route.methods,
      'Access-Control-Allow-Headers': '*, Content-Type',
      'Access-Control-Max-Age': '86400',
    };
    return { status: 204, headers };
  }
  if (route.refusal) throw refusal(404, route.refusal);
  if (!route.methods.split(', ').includes(method)) {
    return problem(refusal(405, `This path takes ${route.methods}, not ${method}.`), route.methods);
  }
  return dispatch(server, { request, closed, target, path, query }, route);
}

/**
 * @param {Server} server
 * @param {Answer} plain
 * @param {string} [codings] the client's Accept-Encoding
 * @returns {Promise<Answer>}
 */
async function encode({ core, renders }, plain, codings = '') {
  const { headers, body, key } = plain;
  if (!body || !headers.Vary || !core.send('weigh_codings', codings).gzip) return plain;
  const packed = await (key ? renders.compressed(key, body) : compress(body));
  if (packed.length >= body.length) return plain;
  return { ...plain, headers: { ...headers, 'Content-Encoding': 'gzip' }, body: packed };
}

/**
 * @param {Server} server
 * @returns {import('node:http').RequestListener}
 */
export function listenerOf(server) {
  const common = {
    'Access-Control-Allow-Origin': server.origin,
    'Access-Control-Expose-Headers': 'Cache-Control, ETag, Retry-After, Server-Timing, X-Cache',
    'Timing-Allow-Origin': server.origin,
    'Cross-Origin-Resource-Policy': 'cross-origin',
    'X-Content-Type-Options': 'nosniff',
  };
  return async (request, response) => {
    const closed = new Promise((resolve) => response.once('close', resolve));
    const { status = 200, headers, body } = await answer(server, request, closed)
      .then((plain) => encode(server, plain, String(request.headers['accept-encoding'] ?? '')))
      .catch((error) => problem(error instanceof CelltexError ? error : refusal(500, `${error}`)));
    const all = Object.entries({ ...headers, ...common, 'Content-Length': body?.length });
    response.writeHead(status, Object.fromEntries(all.filter(([, value]) => value))).end(body);
  };
}
