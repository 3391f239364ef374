// Building files out of pieces.

/** @param {(ArrayLike<number> | string)[]} pieces Text must be ASCII. */
export function join(pieces) {
  const all = new Uint8Array(pieces.reduce((sum, piece) => sum + piece.length, 0));
  let at = 0;
  for (const piece of pieces) {
    all.set(typeof piece === 'string' ? new TextEncoder().encode(piece) : piece, at);
    at += piece.length;
  }
  return all;
}

/**
 * @param {number} value
 * @param {number} size in bytes, at most 4
 */
export const littleEndian = (value, size) =>
  Array.from({ length: size }, (_, i) => (value >>> (8 * i)) & 0xff);

/** @type {typeof littleEndian} */
export const bigEndian = (value, size) => littleEndian(value, size).reverse();

/** @param {Uint8Array} bytes */
export const viewOf = (bytes) => new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);

/**
 * The four letters that name a chunk of a PNG or a WebP.
 * @param {Uint8Array} file
 * @param {number} at
 */
export const tagAt = (file, at) => String.fromCharCode(...file.subarray(at, at + 4));
