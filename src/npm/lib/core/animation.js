// Joins still files into one that loops for ever. Each frame replaces the whole picture.

import { bigEndian, join, littleEndian, tagAt, viewOf } from './bytes.js';

/**
 * @typedef {{width: number, height: number, duration: number}} Loop The duration is in seconds.
 * @typedef {{tag: string, data: Uint8Array}} Chunk
 */

/**
 * In whole milliseconds, which add up to the loop's duration.
 * @param {Loop} loop
 * @param {number} frame
 * @param {number} frames
 */
function delayOf({ duration }, frame, frames) {
  const startOf = (/** @type {number} */ k) => Math.round((duration * 1000 * k) / frames);
  return startOf(frame + 1) - startOf(frame);
}

const CRC_TABLE = Uint32Array.from({ length: 256 }, (_, crc) => {
  for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  return crc;
});

/**
 * @param {string} tag
 * @param {ArrayLike<number>[]} pieces
 */
function pngChunk(tag, ...pieces) {
  const body = join([tag, ...pieces]);
  const crc = body.reduce((sum, byte) => CRC_TABLE[(sum ^ byte) & 0xff] ^ (sum >>> 8), -1);
  return join([bigEndian(body.length - 4, 4), body, bigEndian(~crc, 4)]);
}

/** @param {Uint8Array} file */
function* pngChunksOf(file) {
  for (let at = 8, size; at < file.length; at += size + 12) {
    size = viewOf(file).getUint32(at);
    yield { tag: tagAt(file, at + 4), data: file.subarray(at + 8, at + 8 + size) };
  }
}

/**
 * @param {Uint8Array[]} stills PNGs with equal headers and palettes
 * @param {Loop} loop
 */
export function animatePng(stills, loop) {
  const pieces = [stills[0].subarray(0, 8)];
  for (const { tag, data } of pngChunksOf(stills[0])) {
    if (tag === 'IDAT') break;
    pieces.push(pngChunk(tag, data));
  }
  pieces.push(pngChunk('acTL', bigEndian(stills.length, 4), bigEndian(0, 4)));
  let sequence = 0;
  stills.forEach((still, frame) => {
    const place = [sequence++, loop.width, loop.height, 0, 0].flatMap((n) => bigEndian(n, 4));
    const delay = [delayOf(loop, frame, stills.length), 1000].flatMap((n) => bigEndian(n, 2));
    pieces.push(pngChunk('fcTL', place, delay, [0, 0]));
    const rows = [...pngChunksOf(still)].flatMap(({ tag, data }) => (tag === 'IDAT' ? [data] : []));
    pieces.push(
      frame === 0 ? pngChunk('IDAT', ...rows) : pngChunk('fdAT', bigEndian(sequence++, 4), ...rows),
    );
  });
  return join([...pieces, pngChunk('IEND')]);
}

/**
 * @param {string} tag
 * @param {(ArrayLike<number> | string)[]} pieces
 */
function riffChunk(tag, ...pieces) {
  const data = join(pieces);
  return join([tag, littleEndian(data.length, 4), data, data.length % 2 ? [0] : []]);
}

/** @param {Uint8Array} file */
function* webpChunksOf(file) {
  for (let at = 12, size; at < file.length; at += 8 + size + (size % 2)) {
    size = viewOf(file).getUint32(at + 4, true);
    yield { tag: tagAt(file, at), data: file.subarray(at + 8, at + 8 + size) };
  }
}

const WEBP_ANIMATED = 0x02;
const WEBP_HAS_ALPHA = 0x10;
const WEBP_NO_BLENDING = 0x02;

/**
 * A lossless image has its alpha flag in the fifth byte, in the same bit as the file's header.
 * @param {Chunk} chunk
 */
const hasAlpha = ({ tag, data }) => tag === 'ALPH' || (tag === 'VP8L' && data[4] & WEBP_HAS_ALPHA);

/**
 * @param {Uint8Array[]} stills
 * @param {Loop} loop
 */
export function animateWebp(stills, loop) {
  const sides = [loop.width - 1, loop.height - 1].flatMap((side) => littleEndian(side, 3));
  const images = stills.map((still) => [...webpChunksOf(still)].filter((c) => c.tag !== 'VP8X'));
  const frames = images.map((chunks, frame) => {
    const delay = littleEndian(delayOf(loop, frame, stills.length), 3);
    const image = chunks.map(({ tag, data }) => riffChunk(tag, data));
    return riffChunk('ANMF', new Uint8Array(6), sides, delay, [WEBP_NO_BLENDING], ...image);
  });
  const flags = WEBP_ANIMATED | (images.flat().some(hasAlpha) ? WEBP_HAS_ALPHA : 0);
  const header = riffChunk('VP8X', [flags, 0, 0, 0], sides);
  return riffChunk('RIFF', 'WEBP', header, riffChunk('ANIM', new Uint8Array(6)), ...frames);
}
