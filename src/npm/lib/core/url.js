// Options as a URL. This needs no WebAssembly, so a page that only writes URLs downloads none.

import { CelltexError } from './error.js';
import { entriesOf, isList, plainName, toJson } from './options.js';
import { SEPARATORS } from './table.js';

/**
 * @param {string} name
 * @param {unknown} value
 * @returns {string}
 */
function textOf(name, value) {
  if (typeof value === 'boolean') return value ? '1' : '0';
  if (typeof value !== 'object' || value === null) return String(value);
  if (!isList(value)) {
    const detail = `${name} must be text, a number, a boolean or an array; got an object.`;
    throw new CelltexError(detail, { parameter: name });
  }
  const items = Array.from(value, (item) => textOf(name, item));
  return items.join(SEPARATORS.get(name.toLowerCase()) ?? ',');
}

/**
 * Pairs and flat lists become a list of numbers. Any other shape stays JSON, for the core to judge.
 * @param {object} sites
 */
function sitesText(sites) {
  const pairOf = (/** @type {any} */ site) =>
    typeof site?.x === 'number' && typeof site.y === 'number' ? [site.x, site.y] : site;
  const items = isList(sites) ? Array.from(sites, pairOf) : [sites];
  const isPlain =
    items.every((item) => typeof item !== 'object') ||
    items.every((item) => isList(item) && item.length === 2);
  return isPlain ? textOf('sites', items) : JSON.stringify(sites, toJson);
}

/** @type {typeof import('../../types/index.js').url} */
export function url(options = {}, base = '/') {
  const query = new URLSearchParams();
  for (const [name, value] of entriesOf(options)) {
    if (value === undefined || value === null) continue;
    // /points answers with its sites under the name "points".
    const arePoints = plainName(name) === 'points' && isList(value) && isList(value[0]);
    if (arePoints || (plainName(name) === 'sites' && typeof value === 'object')) {
      query.append('sites', sitesText(value));
    } else {
      query.append(name, textOf(name, value));
    }
  }
  // Commas stay readable, except at the end, where `srcset` would take one for its own.
  const text = String(query).replace(/%2C(?!$)/g, ',');
  return `${String(base).replace(/\/*$/, '/')}texture${text && `?${text}`}`;
}
