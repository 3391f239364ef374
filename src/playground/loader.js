// Fetches and decodes the texture that is wanted now, and drops those that no longer are.

import { isRefused, loadTexture, Problem } from './api.js';

/** @import { Texture } from './api.js' */
/** @import { Design } from './design.js' */

/**
 * The receiver revokes image.src. `doubles` says whether the server also makes it at dpr=2.
 * @typedef {Texture & {image: HTMLImageElement, dpr: number, doubles: boolean}} Loaded
 */

/** A dragged slider makes at most one request in this time. */
const PAUSE_MS = 90;

/**
 * @param {Design} design
 * @param {AbortSignal} signal
 * @returns {Promise<Loaded>}
 */
async function loadDecoded(design, signal) {
  const [texture, doubleRefused] = await Promise.all([
    loadTexture(design.path(), signal),
    isRefused(design.with('dpr', '2').path(), signal),
  ]);
  const image = new Image();
  image.src = URL.createObjectURL(texture.blob);
  try {
    await image.decode();
    signal.throwIfAborted();
  } catch (error) {
    URL.revokeObjectURL(image.src);
    throw error;
  }
  return { ...texture, image, dpr: Number(design.value('dpr')) || 1, doubles: !doubleRefused };
}

/**
 * @param {object} listener
 * @param {() => void} listener.onWait
 * @param {(loaded: Loaded) => void} listener.onImage
 * @param {(problem?: Problem) => void} listener.onDone the wanted texture is shown, or has failed
 */
export function createLoader({ onWait, onImage, onDone }) {
  /** @type {Design | undefined} */
  let wanted;
  let paused = false;
  let request = new AbortController();

  async function load() {
    if (!wanted) return;
    paused = false;
    request.abort();
    request = new AbortController();
    const { signal } = request;
    let problem;
    try {
      onImage(await loadDecoded(wanted, signal));
    } catch (error) {
      problem = error instanceof Problem ? error : new Problem('The image did not arrive whole.');
    }
    if (!signal.aborted && !paused) onDone(problem);
  }

  function reload() {
    onWait();
    if (!paused) setTimeout(load, PAUSE_MS);
    paused = true;
  }

  return {
    reload,
    /** @param {Design} design */
    want(design) {
      if (design.path() === wanted?.path()) return;
      const first = !wanted;
      wanted = design;
      if (first) load();
      else reload();
    },
  };
}
