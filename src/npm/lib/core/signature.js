// Signed URLs. The syntax is the core's (spec/signed.h), and the HMAC is the platform's. No message
// holds any part of a key.

import { withCore } from './core.js';
import { CelltexError } from './error.js';

const MIN_KEY_BYTES = 16;
const HMAC = { name: 'HMAC', hash: 'SHA-256' };
/** What the server drops round a key. */
const PADDING = /^[ \t\r\n\u00a0]+|[ \t\r\n\u00a0]+$/g;

const bytesOf = (/** @type {string} */ text) => new TextEncoder().encode(text);
const trim = (/** @type {string} */ text) => text.replace(PADDING, '');

/** CELLTEX_SIGN_KEY, on platforms that have variables. An empty one counts as unset. */
export const keyFromEnvironment = () => globalThis.process?.env?.CELLTEX_SIGN_KEY || undefined;

/**
 * @param {unknown} given keys between commas, on lines of their own, or in an array
 * @param {string} source what to call them in a message
 */
export function keysOf(given, source) {
  const texts = [given ?? []].flat();
  if (texts.some((text) => typeof text !== 'string')) {
    throw new CelltexError(`${source} must be text.`);
  }
  const lines = texts.join('\n').replace(/^\ufeff/, '').split('\n').map(trim);
  const keys = lines.filter(Boolean).flatMap((line) => line.split(',').map(trim));
  if (keys.length === 0) throw new CelltexError(`${source} holds no key.`);
  const short = keys.findIndex((key) => bytesOf(key).length < MIN_KEY_BYTES);
  if (short < 0) return keys;
  throw new CelltexError(
    `Key ${short + 1} of ${source} is too short: each needs at least ${MIN_KEY_BYTES} bytes, ` +
      'and a comma ends it. `openssl rand -hex 32` makes one.',
  );
}

/**
 * @param {string} key
 * @param {string} text
 */
async function digitsOf(key, text) {
  const secret = await crypto.subtle.importKey('raw', bytesOf(key), HMAC, false, ['sign']);
  const digest = new Uint8Array(await crypto.subtle.sign(HMAC, secret, bytesOf(text)), 0, 16);
  return Array.from(digest, (byte) => byte.toString(16).padStart(2, '0')).join('');
}

/**
 * Its time does not depend on where they differ. crypto.subtle.verify takes only whole digests.
 * @param {string} given
 * @param {string} right of the same length
 */
function isSame(given, right) {
  let difference = 0;
  for (let i = 0; i < right.length; i++) difference |= given.charCodeAt(i) ^ right.charCodeAt(i);
  return difference === 0;
}

/** @type {typeof import('../../types/index.js').sign} */
export async function sign(url, key = keyFromEnvironment()) {
  if (typeof url !== 'string' && !(url instanceof URL)) {
    throw new CelltexError('sign takes a URL. Make one from options with url().');
  }
  const [first] = keysOf(key, "sign's second argument, or CELLTEX_SIGN_KEY,");
  const parts = await withCore((core) => core.send('prepare_signed', String(url)));
  return parts.before + (await digitsOf(first, parts.covered)) + parts.after;
}

/**
 * Cuts off what stands before "/texture". That is not signed, so it must not be read.
 * @param {string} url a path and query
 * @returns {Promise<string>}
 */
export const targetIn = async (url) =>
  (await withCore((core) => core.send('find_target', url))).target;

/**
 * Rejects with a 403 unless one of the keys has signed the request.
 * @param {string} target as it was sent
 * @param {boolean} hasBody
 * @param {string[]} keys
 */
export async function checkSignature(target, hasBody, keys) {
  try {
    const found = await withCore((core) => core.send('find_signed', target, Number(hasBody)));
    const rights = await Promise.all(keys.map((key) => digitsOf(key, found.covered)));
    const isRight = rights.some((right) => isSame(found.digits.toLowerCase(), right));
    await withCore((core) => core.send('check_signed', target, found.size, Number(isRight)));
  } catch (error) {
    if (!(error instanceof CelltexError) || error.status !== 400) throw error;
    throw new CelltexError(error.detail, { parameter: error.parameter, status: 403 });
  }
}
