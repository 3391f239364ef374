// The package's functions. types/index.d.ts describes them.

import { withCore } from './core/core.js';
import { CelltexError } from './core/error.js';
import { read, renderFile } from './core/file.js';

export { CelltexError };
export { sign } from './core/signature.js';
export { url } from './core/url.js';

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
 * @returns {import('./core/core.js').Input[]}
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

/**
 * @param {Record<string, number>} facts
 * @param {Uint8ClampedArray | Uint16Array} [into]
 */
function samplesFor({ width, height, depth }, into) {
  const Samples = depth === 16 ? Uint16Array : Uint8ClampedArray;
  const length = width * height * 4;
  if (into === undefined) return new Samples(length);
  if (into instanceof Samples && into.length === length) return into;
  throw new CelltexError(
    `The array to fill must be a ${Samples.name} of length ${length} (${width} × ${height} × 4).`,
  );
}

/**
 * @param {api.Texture} [texture]
 * @param {{into?: Uint8ClampedArray | Uint16Array}} [options]
 */
export async function pixels(texture, options) {
  const inputs = inputsOf(texture);
  return withCore((core) => {
    const facts = core.read(inputs);
    // A new array is made only once the limits are checked.
    let data = options?.into === undefined ? undefined : samplesFor(facts, options.into);
    let size = 0;
    core.render(true, (piece) => {
      data ??= samplesFor(facts);
      new Uint8Array(data.buffer, data.byteOffset).set(piece, size);
      size += piece.length;
    });
    return { data, width: facts.width, height: facts.height };
  });
}

/** @param {api.Texture} [texture] */
export const render = async (texture) => renderFile(inputsOf(texture));
