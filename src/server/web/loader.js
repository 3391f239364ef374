// Fetches and decodes the texture that is wanted now, and drops those that no longer are.

import { loadTexture, Problem } from './api.js';

/** @import { Texture } from './api.js' */
/** @typedef {Texture & {image: HTMLImageElement}} Loaded the receiver revokes image.src */

/** A dragged slider makes at most one request in this time. */
const PAUSE_MS = 90;

/**
 * @param {string} path
 * @param {AbortSignal} signal
 * @returns {Promise<Loaded>}
 */
async function loadDecoded(path, signal) {
  const texture = await loadTexture(path, signal);
  const image = new Image();
  image.src = URL.createObjectURL(texture.blob);
  try {
    await image.decode();
    signal.throwIfAborted();
  } catch (error) {
    URL.revokeObjectURL(image.src);
    throw error;
  }
  return { ...texture, image };
}

/**
 * @param {object} listener
 * @param {() => void} listener.onWait
 * @param {(loaded: Loaded, path: string) => void} listener.onImage
 * @param {(problem?: Problem) => void} listener.onDone the wanted texture is shown, or has failed
 */
export function createLoader({ onWait, onImage, onDone }) {
  let wanted = '';
  let paused = false;
  let request = new AbortController();

  async function load() {
    paused = false;
    request.abort();
    request = new AbortController();
    const { signal } = request;
    const path = wanted;
    let problem;
    try {
      onImage(await loadDecoded(path, signal), path);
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
    /** @param {string} path */
    want(path) {
      if (path === wanted) return;
      const first = wanted === '';
      wanted = path;
      if (first) load();
      else reload();
    },
  };
}
