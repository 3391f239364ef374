// What an object of options means beyond JSON. This needs no WebAssembly.

import { CelltexError } from './error.js';
import { COLORS } from './table.js';

const MAX_COLOR = 0xffffff;

/** The core ignores case, "-" and "_" in a name, and spaces round it. */
export const plainName = (/** @type {string} */ name) =>
  name.trim().toLowerCase().replace(/[-_]/g, '');

/**
 * @param {unknown} value
 * @returns {value is ArrayLike<unknown>}
 */
export const isList = (value) => Array.isArray(value) || ArrayBuffer.isView(value);

/**
 * @param {string} name
 * @param {any} color three.js's Color gives its number through `toJSON`
 * @returns {unknown}
 */
function colorOf(name, color) {
  const value = typeof color?.toJSON === 'function' ? color.toJSON() : color;
  if (typeof value !== 'number' && typeof value !== 'bigint') return value;
  if (Number.isInteger(Number(value)) && value >= 0 && value <= MAX_COLOR) {
    return value.toString(16).padStart(6, '0');
  }
  const detail =
    `${name} as a number must be 0xRRGGBB, from 0 to 0xffffff; got ${value}. ` +
    'For an alpha, write a string such as "#0a254080".';
  throw new CelltexError(detail, { parameter: name });
}

/**
 * The names and values of options, with every colour that is a number written in hex.
 * @param {object} options
 * @returns {[string, unknown][]}
 */
export const entriesOf = (options) =>
  Object.entries(options).map(([name, value]) => {
    if (!COLORS.includes(plainName(name))) return [name, value];
    const hex = (/** @type {unknown} */ color) => colorOf(name, color);
    const hasStops = isList(value) && plainName(name).endsWith('s');
    return [name, hasStops ? Array.from(value, hex) : hex(value)];
  });

/**
 * Keeps what JSON.stringify would drop, change or refuse, so that the core judges it.
 * @param {string} _name
 * @param {unknown} value
 */
export function toJson(_name, value) {
  if (ArrayBuffer.isView(value)) return Array.from(/** @type {Float64Array} */ (value));
  if (typeof value === 'function' || typeof value === 'symbol') return {};
  const isExact = typeof value === 'number' ? Number.isFinite(value) : typeof value !== 'bigint';
  return isExact ? value : String(value);
}
