// `celltex/playwright`. types/playwright.d.ts describes it.

import { answer } from './answer.js';
import { targetOf } from '../core/route.js';

/** @import * as api from '../../types/playwright.js' */

/** @type {typeof api.isTexture} */
export const isTexture = (url) => targetOf(url.pathname) !== undefined;

/** @type {typeof api.handler} */
export async function handler(route) {
  const request = route.request();
  const { pathname, search } = new URL(request.url());
  const reply = await answer({
    method: request.method(),
    target: pathname + search,
    body: async () => request.postDataBuffer() ?? new Uint8Array(),
  });
  await route.fulfill(reply);
}
