// What the encoders of @jsquash have in common: each takes a whole picture as RGBA.

import { compileEmbedded } from '#load';

import { lazy } from './lazy.js';

/** An encoder's memory never shrinks, so a larger picture gets one of its own. */
const SHARED_PIXELS = 2 ** 21;

/**
 * The codec of one of lib/embedded's encoders, with the settings that codecs_wasm.c reports.
 * @param {typeof import('../embedded/webp.js') | typeof import('../embedded/jpeg.js')} embedded
 * @param {import('./file.js').Encoder['animate']} [animate]
 * @returns {import('./file.js').Codec}
 */
export function codecOf({ createEncoder, defaultOptions, initEmscriptenModule, wasm }, animate) {
  const compiled = lazy(() => compileEmbedded(wasm));
  /** @type {() => Promise<any>} */
  const create = async () =>
    initEmscriptenModule(/** @type {any} */ (createEncoder), await compiled());
  const shared = lazy(create);
  return async ({ format, width, height }) => {
    const encoder = await (width * height > SHARED_PIXELS ? create() : shared());
    return {
      headerSize: 0,
      frameSize: width * height * 4,
      encode(rgba, _header, facts) {
        const file = encoder.encode(rgba, width, height, { ...defaultOptions, ...facts[format] });
        if (!file) throw new Error(`the ${format} encoder gave up`);
        return file;
      },
      animate,
    };
  };
}
