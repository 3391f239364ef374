// The package's functions. types/index.d.ts describes them.

import { withCore } from './core/core.js';
import { CelltexError } from './core/error.js';
import { read, renderFile } from './core/file.js';
import { entriesOf, isList, toJson } from './core/options.js';

export { CelltexError };
export { sign } from './core/signature.js';
export { url } from './core/url.js';

/** @import * as api from '../types/index.js' */

/**
 * @param {api.Texture} texture
 * @returns {import('./core/core.js').Input[]}
 */
function inputsOf(texture = {}) {
  const isText =
    typeof texture === 'string' || texture instanceof URL || texture instanceof URLSearchParams;
  if (isText) return [['input', String(texture)]];
  const value = /** @type {any} */ (texture)?.toJSON?.() ?? texture;
  const hasNames = typeof value === 'object' && value !== null && !isList(value);
  const options = hasNames ? Object.fromEntries(entriesOf(value)) : value;
  return [['body', JSON.stringify(options, toJson)]];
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
