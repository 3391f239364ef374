// Tells the URLs of textures from all others.

import { FORMATS } from './table.js';

const LOOPBACK = /^(?:https?:)?\/\/(?:localhost|127(?:\.\d+){3}|\[::1\])(?::\d+)?(?=\/)/i;
const ROUTE = new RegExp(`^/texture(?:\\.(?:${FORMATS.join('|')}))?(?:[/?#]|$)`, 'i');

/**
 * The URL from "/texture" on, or undefined if it is not a texture's. It must start with a slash or
 * a loopback origin, and may have `base` before the route.
 * @param {string} url
 * @param {string} [base] a path that starts and ends with a slash
 */
export function targetOf(url, base = '/') {
  const path = url.trim().replace(LOOPBACK, '');
  const within = path.startsWith(base) ? path.slice(base.length - 1) : path;
  return [within, path].find((target) => ROUTE.test(target));
}
