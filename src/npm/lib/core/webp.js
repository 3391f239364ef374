// Encodes RGBA as WebP, with the settings that codecs_wasm.c reports.

import { compileEmbedded } from '#load';

import { createEncoder, defaultOptions, initEmscriptenModule, wasm } from '../embedded/webp.js';
import { animateWebp } from './animation.js';
import { lazy } from './lazy.js';

const compiled = lazy(() => compileEmbedded(wasm));
const create = async () => initEmscriptenModule(createEncoder, await compiled());
const shared = lazy(create);
/** An encoder's memory never shrinks, so a larger picture gets one of its own. */
const SHARED_PIXELS = 2 ** 21;

/** @type {import('./file.js').Codec} */
export async function start({ width, height }) {
  const encoder = await (width * height > SHARED_PIXELS ? create() : shared());
  return {
    headerSize: 0,
    frameSize: width * height * 4,
    encode(rgba, _header, { webp }) {
      const file = encoder.encode(rgba, width, height, { ...defaultOptions, ...webp });
      if (!file) throw new Error('the WebP encoder gave up');
      return file;
    },
    animate: animateWebp,
  };
}
