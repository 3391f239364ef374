// Answers a request for a texture as the server does. middleware.js and playwright.js deliver it.

import { createHash } from 'node:crypto';
import { STATUS_CODES } from 'node:http';

import { CelltexError } from '../core/error.js';
import { read, renderFile } from '../core/file.js';
import { VERSION } from '../core/table.js';

/**
 * @typedef {object} Question
 * @property {string} method
 * @property {string} target the path from "/texture" on, and the query
 * @property {() => Promise<Uint8Array>} body
 * @property {string} [ifNoneMatch]
 * @typedef {{status: number, headers: Record<string, string>, body: Buffer}} Answer
 */

const ALLOW = 'GET, HEAD, POST, OPTIONS';

/**
 * @param {number} status
 * @param {Record<string, string>} headers
 * @param {Uint8Array | string} body
 * @returns {Answer}
 */
function reply(status, headers, body = '') {
  const common = {
    'Access-Control-Allow-Origin': '*',
    'Cross-Origin-Resource-Policy': 'cross-origin',
    'X-Content-Type-Options': 'nosniff',
  };
  return { status, headers: { ...common, ...headers }, body: Buffer.from(body) };
}

/** @param {CelltexError} error */
function problem({ status, detail, parameter }) {
  const headers = {
    'Content-Type': 'application/problem+json',
    'Cache-Control': 'no-store',
    ...(status === 405 && { Allow: ALLOW }),
  };
  const title = STATUS_CODES[status];
  return reply(status, headers, `${JSON.stringify({ status, title, detail, parameter })}\n`);
}

/** @param {Question} question */
async function texture({ method, target, body, ifNoneMatch = '' }) {
  const [, path, query] = /^([^?]*)\??(.*)$/s.exec(target) ?? [];
  /** @type {import('../core/core.js').Input[]} */
  const inputs = [['query', query], ['path', path]];
  if (method === 'POST') inputs.push(['body', await body()]);
  const { canonical, type, policy } = await read(inputs);
  const hash = createHash('sha256').update(`${VERSION}?${canonical}`).digest('hex');
  const tag = `"${hash.slice(0, 32)}"`;
  const headers = { ETag: `W/${tag}`, 'Cache-Control': 'public, max-age=31536000, immutable' };
  if (method !== 'POST' && ifNoneMatch.includes(tag)) return reply(304, headers);
  const content = { 'Content-Type': type, ...(policy && { 'Content-Security-Policy': policy }) };
  return reply(200, { ...headers, ...content }, await renderFile(inputs));
}

/**
 * @param {Question} question
 * @returns {Promise<Answer>}
 */
export async function answer(question) {
  if (question.method === 'OPTIONS') {
    return reply(204, {
      Allow: ALLOW,
      'Access-Control-Allow-Methods': ALLOW,
      'Access-Control-Allow-Headers': '*, Content-Type',
    });
  }
  if (!ALLOW.split(', ').includes(question.method)) {
    return problem(new CelltexError(`This route takes ${ALLOW}.`, { status: 405 }));
  }
  try {
    return await texture(question);
  } catch (error) {
    if (error instanceof CelltexError) return problem(error);
    throw error;
  }
}
