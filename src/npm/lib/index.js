// The package's functions. types/index.d.ts describes them.

import { withCore } from './core.js';
import { read, renderFile } from './file.js';

export { CelltexError } from './error.js';
export { url } from './url.js';

/** @import * as api from '../types/index.js' */

/**
 * Keeps what JSON.stringify would drop, change or refuse, so that the core judges it.
 * @param {string} _name
 * @param {unknown} value
 */
function toJson(_name, value) {
  if (ArrayBuffer.isView(value)) return Array.from(/** @type {Float64Array} */ (value));
  if (typeof value === 'function' || typeof value === 'symbol') return {};
  const isExact = typeof value === 'number' ? Number.isFinite(value) : typeof value !== 'bigint';
  return isExact ? value : String(value);
}

/**
 * @param {api.Texture} texture
 * @returns {import('./core.js').Input[]}
 */
function inputsOf(texture = {}) {
  const isText =
    typeof texture === 'string' || texture instanceof URL || texture instanceof URLSearchParams;
  return [isText ? ['input', String(texture)] : ['body', JSON.stringify(texture, toJson)]];
}

/** @type {typeof api.describe} */
export async function describe(texture) {
  const { canonical, format, type, width, height, depth } = await read(inputsOf(texture));
  return { canonical, format, type, width, height, depth };
}

/** @param {api.Texture} [texture] */
export async function pixels(texture) {
  const inputs = inputsOf(texture);
  return withCore((core) => {
    const { width, height, depth } = core.read(inputs);
    /** @type {Uint8Array | undefined} */
    let bytes;
    let size = 0;
    core.render(true, (piece) => {
      bytes ??= new Uint8Array((width * height * depth) / 2); // only once the limits are checked
      bytes.set(piece, size);
      size += piece.length;
    });
    const { buffer } = bytes ?? new Uint8Array();
    const data = depth === 16 ? new Uint16Array(buffer) : new Uint8ClampedArray(buffer);
    return { data, width, height };
  });
}

/** @param {api.Texture} [texture] */
export const render = async (texture) => renderFile(inputsOf(texture));
