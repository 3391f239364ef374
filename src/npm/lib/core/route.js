// Tells the URLs of textures from all others. A site may have pages and files of its own under
// /texture, so a path counts only if all that follows the route reads as parameters.

import { FORMATS, NAMES, PRESETS, SWITCHES } from './table.js';

const LOOPBACK =
  /^(?:https?:)?\/\/(?:localhost|127(?:\.\d+){3}|\[::1\]|0\.0\.0\.0)(?::\d+)?(?=\/)/i;
const ENDING = `\\.(?:${[...FORMATS, ...(FORMATS.includes('jpeg') ? ['jpg'] : [])].join('|')})`;
const ROUTE = new RegExp(`^/texture(?:${ENDING})?(/[^?#]*)?(?:[?#]|$)`, 'i');
const HAS_ENDING = new RegExp(`${ENDING}/*$`, 'i');
const SIZE = /^\d+(?:x\d+)?(?:@[\d.]+x)?$/i;

/** The core ignores case, "-" and "_" in a name. */
const plain = (/** @type {string} */ name) => name.toLowerCase().replace(/[-_]/g, '');
const PARAMETERS = new Set(NAMES.map(plain));
const WORDS = new Set([...PRESETS, ...SWITCHES].map(plain));

/** @param {string} items the path after the route */
function readsAsParameters(items) {
  if (/=|%3d/i.test(items)) return true;
  const words = items.replace(HAS_ENDING, '').replace(/%40/g, '@').split(/[/&]/).filter(Boolean);
  const isSeed = (/** @type {number} */ i) => words[i]?.toLowerCase() === 'seed' && words[i + 1];
  return words.every((w, i) => SIZE.test(w) || WORDS.has(plain(w)) || isSeed(i) || isSeed(i - 1));
}

/**
 * Whether it gives a value to a parameter that exists.
 * @param {string} target
 */
export const namesParameter = (target) =>
  [...target.matchAll(/[?&/;]([\w-]+)(?:=|%3d)/gi)].some(([, name]) => PARAMETERS.has(plain(name)));

/**
 * Whether a link to this target is more likely to a page of the site's own, as /texture?tab=2 is.
 * @param {string} target
 */
export const mayBePage = (target) =>
  !namesParameter(target) && !HAS_ENDING.test(target.replace(/[?#].*/s, ''));

/** @param {string} target */
function isTarget(target) {
  const [route, items] = ROUTE.exec(target) ?? [];
  if (!route) return false;
  return items === undefined || (items === '/' ? !mayBePage(target) : readsAsParameters(items));
}

/** @param {string} base a path, such as "app" */
export const asFolder = (base) => `/${base}/`.replace(/\/+/g, '/');

/**
 * The URL from "/texture" on, or undefined if it is not a texture's. It must start with a slash or
 * a loopback origin, and may have `base` before the route.
 * @param {string} url
 * @param {string} [base] a path that starts and ends with a slash
 */
export function targetOf(url, base = '/') {
  const path = url.trim().replace(LOOPBACK, '');
  const within = path.startsWith(base) ? path.slice(base.length - 1) : path;
  return [within, path].find(isTarget);
}
