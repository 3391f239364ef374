// Decodes files with other code than the package's encoders.

import { readFile } from 'node:fs/promises';
import { join } from 'node:path';

import { importTool, TOOLS } from '../../browser/support/package.js';

const png = await importTool('fast-png');
const webp = await importTool('@jsquash/webp/decode.js');
const webpCode = await readFile(join(TOOLS, '@jsquash/webp/codec/dec/webp_dec.wasm'));
await webp.init(await WebAssembly.compile(webpCode));

function samplesOfPng(file) {
  const { data, channels, depth, palette, width, height } = png.decode(file, { checkCrc: true });
  const rgba = new Uint16Array(width * height * 4).fill(2 ** depth - 1);
  for (let i = 0; i < width * height; i++) {
    const pixel = palette?.[data[i]] ?? data.subarray(i * channels, (i + 1) * channels);
    rgba.set(pixel.length === 1 ? [pixel[0], pixel[0], pixel[0]] : pixel, i * 4);
  }
  return rgba;
}

/** The RGBA of a PNG or a WebP. */
export const samplesOf = async (file) =>
  file[0] === 0x89 ? samplesOfPng(file) : Uint16Array.from((await webp.default(file)).data);
