// The body of a request to Node's server, whether or not a body parser has read it already.

import { CelltexError } from '../core/error.js';

/** @typedef {import('node:http').IncomingMessage & {body?: unknown}} Incoming */

/**
 * Undoes a form parser's cuts at "&", "=" and brackets.
 * @param {string} name
 * @param {unknown} value
 * @returns {string[]}
 */
function pairsOf(name, value) {
  if (typeof value !== 'object' || !value) return [value ? `${name}=${value}` : name];
  return Object.entries(value).flatMap(([key, inner]) => pairsOf(`${name}[${key}]`, inner));
}

/**
 * `curl -d` labels JSON as a form, and express.urlencoded() then takes it apart. That can lose
 * text, which the length shows, and it turns "+" into a space, which matters in a seed.
 * @param {object} form
 * @param {number} length of the body as it was sent, or NaN
 */
function jsonFromForm(form, length) {
  const text = Object.entries(form).flatMap(([name, value]) => pairsOf(name, value)).join('&');
  const json = (text.endsWith(']') ? `${text}}` : text).replace(/(?<=\de) (?=\d)/gi, '+');
  if (Buffer.byteLength(json) === length && !/"seed"\s*:\s*"[^"]*[ +]/i.test(json)) return json;
  throw new CelltexError(
    'The JSON was sent as a form, and a form parser has changed it. Send it with ' +
      'Content-Type: application/json, or put celltex() before express.urlencoded().',
  );
}

/** @param {Incoming} request */
function parsedBody({ body = '', headers }) {
  if (typeof body === 'string' || body instanceof Uint8Array) return body;
  const isForm = /urlencoded/i.test(headers['content-type'] ?? '');
  const isJson = isForm && Object.keys(body ?? {}).some((name) => /^\s*\{/.test(name));
  if (!isJson) return JSON.stringify(body);
  return jsonFromForm(/** @type {object} */ (body), Number(headers['content-length']));
}

/**
 * Of a body that is too large, it keeps only enough to show that.
 * @param {Incoming} request
 * @param {number} maxBytes
 */
export async function bodyOf(request, maxBytes) {
  if (request.readableEnded) return Buffer.from(parsedBody(request));
  const pieces = [];
  let size = 0;
  // Read to the end even past the limit, or the client would see a reset and not the answer.
  for await (const piece of request) {
    if (size <= maxBytes) pieces.push(piece);
    size += piece.length;
  }
  return Buffer.concat(pieces);
}
