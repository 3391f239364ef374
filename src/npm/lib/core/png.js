// Encodes the rows that codecs_wasm.c gives for a PNG.

// This entry carries its WebAssembly inline, and despite its name needs nothing of Node's.
import { ColorType, Compression, encode, FilterType } from '@cf-wasm/png/node';

import { animatePng } from './animation.js';

/** @type {Record<number, number>} */
const COLOR_TYPES = { 1: ColorType.Grayscale, 3: ColorType.RGB, 4: ColorType.RGBA };

/** @param {Uint8Array} rgba */
function paletteOptions(rgba) {
  const alphas = rgba.filter((_, i) => i % 4 === 3);
  return {
    color: ColorType.Indexed,
    palette: rgba.filter((_, i) => i % 4 !== 3),
    trns: alphas.some((alpha) => alpha < 255) ? alphas : undefined,
  };
}

/** @type {import('./file.js').Codec} */
export async function start({ width, height, depth, png }) {
  return {
    headerSize: png.colors * 4,
    frameSize: (width * height * png.channels * depth) / 8,
    encode: (rows, palette) =>
      encode(rows, width, height, {
        depth,
        filter: FilterType.Paeth,
        compression: png.small ? Compression.Best : Compression.Default,
        ...(png.colors ? paletteOptions(palette) : { color: COLOR_TYPES[png.channels] }),
      }),
    animate: animatePng,
  };
}
