// Options as a URL. This needs no WebAssembly, so a page that only writes URLs downloads none.

import { CelltexError } from './error.js';
import { SEPARATORS } from './table.js';

/**
 * @param {string} name
 * @param {unknown} value
 * @returns {string}
 */
function textOf(name, value) {
  if (typeof value === 'boolean') return value ? '1' : '0';
  if (typeof value !== 'object' || value === null) return String(value);
  if (!Array.isArray(value) && !ArrayBuffer.isView(value)) {
    const detail = `${name} must be text, a number, a boolean or an array; got an object.`;
    throw new CelltexError(detail, { parameter: name });
  }
  const items = Array.from(/** @type {ArrayLike<unknown>} */ (value), (item) => textOf(name, item));
  return items.join(SEPARATORS.get(name.toLowerCase()) ?? ',');
}

/** @type {typeof import('../../types/index.js').url} */
export function url(options = {}, base = '/') {
  const query = new URLSearchParams();
  for (const [name, value] of Object.entries(options)) {
    if (value !== undefined && value !== null) query.append(name, textOf(name, value));
  }
  // Commas stay readable, except at the end, where `srcset` would take one for its own.
  const text = String(query).replace(/%2C(?!$)/g, ',');
  return `${String(base).replace(/\/*$/, '/')}texture${text && `?${text}`}`;
}
