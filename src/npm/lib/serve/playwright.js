// `celltex/playwright`: fetch.js for `page.route`. types/playwright.d.ts describes it.

import { mayBePage, targetOf } from '../core/route.js';
import handlers from './fetch.js';
import { WIDE_LIMITS } from './limits.js';

/** @import * as api from '../../types/playwright.js' */

const answer = handlers({ ...WIDE_LIMITS, maxBodyKb: Infinity, signKey: false }).GET;

/** @type {typeof api.isTexture} */
export const isTexture = (url) => targetOf(url.pathname + url.search) !== undefined;

/** @type {typeof api.handler} */
export async function handler(route) {
  const request = route.request();
  const { pathname, search } = new URL(request.url());
  if (request.isNavigationRequest?.() && request.method() === 'GET' && route.fallback) {
    if (mayBePage(pathname + search)) return route.fallback();
  }
  const method = request.method();
  const body = /** @type {BodyInit | null} */ (method === 'POST' ? request.postDataBuffer() : null);
  const url = `http://localhost${pathname}${search}`;
  const response = await answer(new Request(url, { method, body }));
  const reply = {
    status: response.status,
    headers: Object.fromEntries(response.headers),
    body: Buffer.from(await response.arrayBuffer()),
  };
  return route.fulfill(reply);
}
