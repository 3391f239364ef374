// Asks the server about the design that is wanted now and fetches its files, and drops the requests
// for those that no longer are.

import { explain, loadTexture, Problem } from './api.js';

/** @import { Texture } from './api.js' */
/** @import { Design } from './design.js' */

/**
 * The receiver revokes image.src.
 * @typedef {Texture & {image: HTMLImageElement, design: Design}} Loaded
 */

/** A dragged slider makes at most one round of requests in this time. */
const PAUSE_MS = 90;

/**
 * @param {Design} design
 * @param {Record<string, string | number>} changes
 * @param {AbortSignal} signal
 * @returns {Promise<Loaded>}
 */
export async function loadDecoded(design, changes, signal) {
  const texture = await loadTexture(design.path(changes), signal);
  const image = new Image();
  image.src = URL.createObjectURL(texture.blob);
  try {
    await image.decode();
    signal.throwIfAborted();
  } catch (error) {
    URL.revokeObjectURL(image.src);
    throw error;
  }
  return { ...texture, image, design };
}

/** @param {unknown} error */
const problemOf = (error) =>
  error instanceof Problem ? error : new Problem('The image did not arrive whole.');

/**
 * @param {object} listener
 * @param {() => void} listener.onWait
 * @param {(design: Design) => void} listener.onExplained
 * @param {(loaded: Loaded) => Promise<void>} listener.onImage
 * @param {(double: Loaded | Problem) => void} listener.onDouble the 2x file, unless it is a vector
 * @param {(problem?: Problem) => void} listener.onDone the wanted texture is shown, or has failed
 */
export function createLoader({ onWait, onExplained, onImage, onDouble, onDone }) {
  /** @type {Design | undefined} */
  let wanted;
  let paused = false;
  let request = new AbortController();

  /**
   * @param {Design} asked
   * @param {AbortSignal} signal
   */
  async function fetchAll(asked, signal) {
    const design = asked.explained(await explain(asked.question(), signal));
    if (wanted === asked) {
      wanted = design;
      onExplained(design);
    }
    await onImage(await loadDecoded(design, {}, signal));
    if (design.value('format') === 'svg' || paused) return;
    const double = await loadDecoded(design, { dpr: 2 }, signal).catch(problemOf);
    signal.throwIfAborted();
    onDouble(double);
  }

  async function load() {
    if (!wanted) return;
    paused = false;
    request.abort();
    request = new AbortController();
    const { signal } = request;
    const problem = await fetchAll(wanted, signal).then(() => undefined, problemOf);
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
      if (design.question() === wanted?.question()) return;
      const start = wanted ? reload : load;
      wanted = design;
      start();
    },
  };
}
