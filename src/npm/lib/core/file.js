// From parameters to a file.

import { join } from './bytes.js';
import { withCore } from './core.js';

/** @import { Facts, Input } from './core.js' */
/** @import { Loop } from './animation.js' */
/**
 * The core writes one frame after another, each after a header of its own.
 * @typedef {object} Encoder
 * @property {number} headerSize
 * @property {number} frameSize
 * @property {(frame: Uint8Array<ArrayBuffer>, header: Uint8Array, facts: Facts) => Uint8Array}
 *   encode
 * @property {(stills: Uint8Array[], loop: Loop) => Uint8Array} [animate] absent if stills are all
 *   that the format holds
 * @typedef {(facts: Facts) => Promise<Encoder>} Codec
 */

/**
 * Each is loaded when first needed. The core writes any other format by itself.
 * @type {Record<string, (() => Promise<{start: Codec}>) | undefined>}
 */
const CODECS = {
  png: () => import('./png.js'),
  webp: () => import('./webp.js'),
  jpeg: () => import('./jpeg.js'),
};

/**
 * Checks the parameters, and describes what they would give.
 * @param {Input[]} inputs
 */
export const read = (inputs) => withCore((core) => core.read(inputs));

/**
 * Encodes each frame as soon as its last band arrives, so only one is held unencoded.
 * @param {Encoder} encoder
 * @param {Uint8Array[]} stills
 * @returns {import('./core.js').Write}
 */
function frameWriter({ headerSize, frameSize, encode }, stills) {
  /** @type {Uint8Array<ArrayBuffer> | undefined} */
  let held;
  let size = 0;
  return (piece, facts) => {
    held ??= new Uint8Array(headerSize + frameSize);
    held.set(piece, size);
    size += piece.length;
    if (size < held.length) return;
    stills.push(encode(held.subarray(headerSize), held.subarray(0, headerSize), facts));
    size = 0;
  };
}

/**
 * @param {Input[]} inputs
 * @returns {Promise<Uint8Array>}
 */
export async function renderFile(inputs) {
  const facts = await read(inputs);
  const encoder = await (await CODECS[facts.format]?.())?.start(facts);
  return withCore((core) => {
    /** @type {Uint8Array[]} */
    const pieces = [];
    core.read(inputs); // another caller may have had the core meanwhile
    const keep = (/** @type {Uint8Array} */ piece) => pieces.push(piece.slice());
    core.render(false, encoder ? frameWriter(encoder, pieces) : keep);
    if (!encoder) return join(pieces);
    const loop = /** @type {Loop} */ (facts);
    return pieces.length > 1 && encoder.animate ? encoder.animate(pieces, loop) : pieces[0];
  });
}
